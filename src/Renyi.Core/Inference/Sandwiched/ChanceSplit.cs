using MathNet.Numerics;
using MathNet.Numerics.RootFinding;
using Renyi.Core.Estimation.Univariate;

namespace Renyi.Core.Inference.Sandwiched;

/// <summary>
/// A normal sample now and then splits by chance into a tight core and a few "outliers", and the tight core gives a large T. Far
/// in the tail such splits outnumber all other ways to a large T, so a p-value from the core alone would be too small: 140 times for
/// a correlation at 1e-6 and n = 10. It is therefore multiplied by the number of ways in which a split like this one is expected, given that T, over
/// an allowance. Far outliers cannot be chance, and cost nothing.
/// </summary>
internal readonly struct ChanceSplit
{
    /// <summary>The outliers count as lying at this share of the nearest one's distance, and no nearer than a flagged pair can.</summary>
    private const double Discount = 0.5;

    /// <summary>Each number of outliers may add this share of the nominal size, beyond the share of samples that have that number.</summary>
    private const double Allowance = 0.05;

    /// <summary>
    /// A fit splits a sample less readily as n/α² grows. The allowance grows as its square, within bounds that were set by the level
    /// at 5%. Past the last number the size at 1e-6 is within twice nominal without any.
    /// </summary>
    private const double Steadiness = 330, MostLeniency = 3, Needless = 1200;

    private const double Spacing = 0.5;

    /// <summary>On the log scale, more than the errors of <see cref="Mills"/> and of interpolating.</summary>
    private const double Slack = 0.05;

    /// <summary>Its normal tail is under the least double.</summary>
    private const double LargestScore = 40;

    private readonly double flagged, df, squaredDistance, logWays, logAllowance;

    /// <param name="quantity">What is tested.</param>
    /// <param name="alpha">That of the fit.</param>
    /// <param name="support">The pairs of the core.</param>
    /// <param name="flagged">The outliers that may be chance.</param>
    /// <param name="nearness">The squared distance of the nearest of those, over that at which a pair is flagged.</param>
    public ChanceSplit(Quantity quantity, double alpha, long support, long flagged, double nearness)
    {
        double steadiness = (support + flagged) / (alpha * alpha);
        if (flagged == 0 || steadiness > Needless)
        {
            return;
        }
        (this.flagged, df) = (flagged, Math.Max(1, support - (int)quantity));
        squaredDistance = DifferenceFit.OutlierDistance * Math.Clamp(Discount * Discount * nearness, 1, 1e100);
        logWays = SpecialFunctions.BinomialLn((int)(support + flagged), (int)flagged);
        double least = quantity == Quantity.Mean ? 0.55 : Math.Clamp((support + flagged) / 20.0, 0.62, 0.9);
        double leniency = Math.Clamp(steadiness / Steadiness * (steadiness / Steadiness), least, MostLeniency);
        logAllowance = Math.Log((Allowance + Math.Exp(LogExpected(0))) * leniency);
    }

    /// <summary>The upper tail at a score that is not negative, so multiplied; or 0 where the core's own tail is sure to be larger.</summary>
    public double Tail(double score)
    {
        if (flagged == 0 || !(score < LargestScore))
        {
            return 0;
        }

        // The product can rise for a while as the score does. A p-value must not, so the highest point further out is taken.
        int below = (int)(score / Spacing);
        double own = LogNormalTail(score) - Slack, further = double.NegativeInfinity;
        for (int point = below + 1; LogCeiling(point * Spacing) > Math.Max(further, own); point++)
        {
            further = Math.Max(further, LogProduct(point * Spacing));
        }
        if (double.IsNegativeInfinity(further) && LogCeiling(below * Spacing) <= own)
        {
            return 0;
        }
        further = Math.Max(further, LogProduct((below + 1) * Spacing));
        double nearer = Math.Max(further, LogProduct(below * Spacing));
        return Math.Exp(nearer + (((score / Spacing) - below) * (further - nearer)));
    }

    /// <summary>The least score from this one on at which <see cref="Tail"/> has fallen to a given tail.</summary>
    public double Past(double score, double tail) => Tail(score) > tail ? Solve(this, score, tail) : score;

    private static double Solve(ChanceSplit split, double score, double tail)
    {
        Bisection.TryFindRoot(z => (split.Tail(z) / tail) - 1, score, LargestScore, 1e-13, 60, out double root);
        return root;
    }

    // Boyd's approximation of 2Φ(−x)exp(x²/2), within 1.2%.
    private static double Mills(double x) => Constants.Sqrt2Pi / (((Math.PI - 1) * x) + Math.Sqrt((x * x) + Constants.Pi2));

    private static double LogNormalTail(double z) => Math.Log(Mills(z) / 2) - (z * z / 2);

    private double LogProduct(double score) => LogNormalTail(score) + LogExpected(score) - logAllowance;

    // No product from this score on is above it.
    private double LogCeiling(double score) =>
        logWays - logAllowance + Math.Log(Mills(score) / 2)
        - (df / 2 * Math.Log(Math.Exp(score * score / df) + (flagged * squaredDistance / (2 * df))));

    // The ways to choose the outliers, times the chance that they all lie so far out, by Laplace's method over the core's scale.
    // At this score the core's variance is only a share of the true one, and the rest has gone into its estimate.
    private double LogExpected(double score)
    {
        double share = Math.Exp(-score * score / df), square = squaredDistance * share / (2 - share), shrinkage = 1 + (flagged * square / df);
        return logWays - (df / 2 * Math.Log(shrinkage)) + (flagged * Math.Log(Mills(Math.Sqrt(square / shrinkage))));
    }
}
