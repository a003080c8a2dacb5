using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace Renyi.Core.Inference;

/// <summary>Upper tails and their inverses, taken directly so that small p-values keep their digits.</summary>
internal static class Distributions
{
    public static double NormalTail(double z) => 0.5 * SpecialFunctions.Erfc(z / Constants.Sqrt2);

    public static double NormalCritical(double tail) => Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * tail);

    // Math.NET gives NaN at infinity.
    public static double ChiSquaredTail(double w, double df) => w > 1e5 ? 0 : SpecialFunctions.GammaUpperRegularized(df / 2, w / 2);

    /// <summary>F on 2 and df degrees of freedom, which has a closed form.</summary>
    public static double FTail(double f, double df) => Math.Pow(1 + (2 * f / df), -df / 2);

    /// <summary>F on any degrees of freedom. Near 0 it goes through the complement, as Student's does.</summary>
    public static double FTail(double f, double df, double df2) => f < 1
        ? 1 - SpecialFunctions.BetaRegularized(df / 2, df2 / 2, df * f / (df2 + (df * f)))
        : SpecialFunctions.BetaRegularized(df2 / 2, df / 2, df2 / (df2 + (df * f)));

    public static double StudentTail(double t, double df)
    {
        double square = t * t;

        // df/(df + t²) rounds to 1 for a small t, so that side goes through the complement.
        double beyond = square < 1
            ? 1 - SpecialFunctions.BetaRegularized(0.5, df / 2, square / (df + square))
            : SpecialFunctions.BetaRegularized(df / 2, 0.5, df / (df + square));
        return t > 0 ? beyond / 2 : 1 - (beyond / 2);
    }

    // StudentT.InvCDF throws far in the tails of small samples.
    public static double StudentCritical(double tail, double df)
    {
        if (tail >= 0.5)
        {
            return tail == 0.5 ? 0 : tail == 1 ? double.NegativeInfinity : -StudentCritical(1 - tail, df);
        }
        double low = NormalCritical(tail) / 2, high = 3 * low;
        while (StudentTail(high, df) > tail)
        {
            (low, high) = (high, 2 * high);
        }

        // Brent's last root is the best there is, even when rounding in the tail keeps it from the accuracy asked for.
        Brent.TryFindRoot(t => (StudentTail(t, df) / tail) - 1, low, high, 1e-14, 100, out double root);
        return root;
    }
}
