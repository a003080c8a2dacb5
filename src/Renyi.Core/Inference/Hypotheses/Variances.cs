using MathNet.Numerics.RootFinding;
using Renyi.Core.Inference.Asymptotic;
using Renyi.Core.Inference.Calibrated;
using Renyi.Core.Inference.Sandwiched;
using Renyi.Core.Model;

namespace Renyi.Core.Inference.Hypotheses;

/// <summary>
/// σx²/σy² = ratio = g², in the modified form: z = √(n/cS) ρUV, the correlation of U = x + gy and V = x − gy.
/// With t = gσy/σx, its slope ρUV/√(1 − ρUV²) is (1/t − t)/(2√(1 − ρ²)).
/// </summary>
public class Variances : ScalarHypothesis, ICorrelationHypothesis
{
    private readonly double g;

    public Variances(double ratio = 1)
    {
        Require(ratio > 0 && double.IsFinite(ratio), Status.BadRatio);
        g = Math.Sqrt(ratio);
    }

    internal override bool HasExactTest => true;

    internal override bool CanRearrange => true;

    internal override Interval Range => Ranges.Positive;

    public override Quantities Estimate(in Normal fit) => new(Ratio(fit, 1));

    public override double Statistic(in Normal fit, in Precision precision) => CorrelationOfSlope(Slope(fit)) / precision.ShapeError;

    double ICorrelationHypothesis.FisherStatistic(in Normal fit, in CorrelationError error)
    {
        (double fisher, double cos, double sin) = Fisher(fit);
        return fisher / error.At(cos, sin);
    }

    // The error depends on the null ratio, through the directions of U and V.
    double ICorrelationHypothesis.NullValueAtFisher(double statistic, Normal fit, CorrelationError error)
    {
        if (!(fit.L22 > 0))
        {
            return double.NaN;
        }
        double Excess(double share)
        {
            (_, double cos, double sin) = Fisher(fit, Math.Exp(-Math.Asinh(Math.Sinh(share * statistic) * fit.RootQ)));
            return share - error.At(cos, sin);
        }
        Brent.TryFindRoot(Excess, 0, 2 * (error.At(1, 0) + error.At(0, 1)), 1e-14, 100, out double root);
        return RatioAtSlope(Math.Sinh(root * statistic), fit);
    }

    /// <summary>artanh ρUV, and the cosine and sine that <see cref="CorrelationError"/> takes.</summary>
    internal (double Value, double Cos, double Sin) Fisher(in Normal fit) => Fisher(fit, g * (fit.SdY / fit.SdX));

    internal override void Restrict(in Normal fit, Span<Restriction> restrictions)
    {
        // σx − gσy over the larger of its terms, so that neither overflows.
        double t = g * (fit.SdY / fit.SdX), x = Math.Min(1, 1 / t), y = Math.Min(1, t), rho = fit.Rho, root = fit.RootQ;
        restrictions[0] = new(x - y, new(0, 0, x - y + (y * root * root), -y * root * root, -y * rho * root));
    }

    internal override double Score(in Normal fit, in Precision precision) => Slope(fit);

    // Under the null U and V are independent, as the table's columns are.
    internal override Scores NullScores(in NullEntry entry, in Normal fit, in Precision precision) => Scores.Odd(entry.L21 / entry.L22);

    internal override Statistic ExactStatistic(in Normal fit, long n) => new(StatisticKind.T, Math.Sqrt(n - 2) * Slope(fit), n - 2);

    internal override Interval ExactInterval(Normal fit, long n, Confidence confidence) =>
        confidence.InvertSymmetric(Distributions.StudentCritical(confidence.Tail, n - 2), t => RatioAtSlope(t / Math.Sqrt(n - 2), fit), Range);

    internal override Rearrangement Rearrange(in Normal fit) => new(new(fit.MeanX, fit.LowX), new(fit.MeanY, fit.LowY, g), Scheme.SwapVariances);

    /// <summary>The null ratio at which gσy/σx is t.</summary>
    private protected static double Ratio(in Normal fit, double t) => Math.Pow(t * (fit.SdX / fit.SdY), 2);

    private protected override double NullValueAtStatistic(double z, in Normal fit, in Precision precision)
    {
        double r = Math.Clamp(z * precision.ShapeError, -1, 1);
        return RatioAtSlope(r / Math.Sqrt((1 - r) * (1 + r)), fit);
    }

    private protected override double NullValueAtScore(double score, in Normal fit, in Precision precision) => RatioAtSlope(score, fit);

    // As complex numbers, whitened U and V have the product σx² − g²(L21 + iL22)², whose angle is the sum of theirs.
    private static (double Value, double Cos, double Sin) Fisher(in Normal fit, double t)
    {
        t = Math.Clamp(t, 1e-150, 1e150);
        double root = fit.RootQ, real = (1 / t) - t + (2 * t * root * root), imaginary = -2 * t * fit.Rho * root, length = Normal.Hypot(real, imaginary);
        return (Math.Asinh(((1 / t) - t) / (2 * root)), real / length, imaginary / length);
    }

    private static double RatioAtSlope(double slope, in Normal fit) => Ratio(fit, Math.Exp(-Math.Asinh(slope * fit.RootQ)));

    private double Slope(in Normal fit)
    {
        double t = g * (fit.SdY / fit.SdX);
        return ((1 / t) - t) / (2 * fit.RootQ);
    }
}
