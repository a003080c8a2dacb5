using Renyi.Core.Estimation;
using Renyi.Core.Estimation.Univariate;
using Renyi.Core.Inference;

namespace Renyi.Core.Agreement;

/// <summary>How the differences depend on the magnitude or lean to one side, which one pair of limits cannot show.</summary>
/// <param name="Trend">1 when they rise with it, −1 when they fall, else 0.</param>
/// <param name="Spread">Likewise for their spread.</param>
/// <param name="LogsWouldHelp">Whether the values are positive and not logs yet, and their logs show less of that.</param>
/// <param name="Skew">1 when they have a longer tail above, −1 below, else 0.</param>
public readonly record struct Patterns(int Trend, int Spread, bool LogsWouldHelp, int Skew)
{
    internal static Patterns Of(StridedSamples one, DifferenceFit fit, bool logged)
    {
        // A wild value moves the magnitude and the difference together, so a trend is sought among the pairs that are kept.
        var all = MagnitudeRanks.Of(one, (_, _) => true);
        var kept = MagnitudeRanks.Of(one, (x, y) => fit.Distance(x - y) <= DifferenceFit.OutlierDistance);
        int trend = kept.Direction(kept.Trend), spread = all.Direction(all.Spread);
        bool mendsTrend = trend != 0 && Math.Abs(kept.TrendOfLogs) < Math.Abs(kept.Trend);
        return new(trend, spread, !logged && (all.LogsEvenTheSpread || mendsTrend), SkewOf(one, fit));
    }

    // The usual test of the third moment, at 5%, without what lies further out than the furthest of normal differences would.
    private static int SkewOf(StridedSamples one, in DifferenceFit fit)
    {
        double n = 0, first = 0, second = 0, third = 0, reach = Distributions.NormalCritical(Distributions.FurthestTail(fit.N));
        for (long row = 0; row < one.Rows; row++)
        {
            (double x, double y) = one.Pair(0, row);
            double z = (x - y - fit.Mean) / fit.Sd;
            if (Math.Abs(z) <= reach)
            {
                (n, first, second, third) = (n + 1, first + z, second + (z * z), third + (z * z * z));
            }
        }
        double mean = first / n, variance = (second / n) - (mean * mean);
        double skewness = ((third / n) - (mean * ((3 * variance) + (mean * mean)))) / Math.Pow(variance, 1.5);
        return Math.Abs(skewness) > Distributions.NormalCritical(0.025) * Math.Sqrt(6 * (n - 2) / ((n + 1) * (n + 3)))
            ? Math.Sign(skewness)
            : 0;
    }
}
