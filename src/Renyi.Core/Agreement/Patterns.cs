using Renyi.Core.Estimation;
using Renyi.Core.Estimation.Univariate;
using Renyi.Core.Inference;

namespace Renyi.Core.Agreement;

/// <summary>How the differences depend on the level, which one pair of limits cannot show.</summary>
/// <param name="Trend">1 when they rise with it, −1 when they fall, else 0.</param>
/// <param name="Spread">Likewise for their spread.</param>
/// <param name="LogsWouldHelp">Whether the values are positive and not logs yet, and their logs show less of that.</param>
public readonly record struct Patterns(int Trend, int Spread, bool LogsWouldHelp)
{
    internal static Patterns Of(StridedSamples one, DifferenceFit fit, bool logged)
    {
        // A wild value moves the level and the difference together, so a trend is sought among the pairs that are kept.
        var all = LevelRanks.Of(one, (_, _) => true);
        var kept = LevelRanks.Of(one, (x, y) => fit.Distance(x - y) <= DifferenceFit.OutlierDistance);
        int trend = kept.Direction(kept.Trend), spread = all.Direction(all.Spread);
        bool mendsTrend = trend != 0 && Math.Abs(kept.TrendOfLogs) < Math.Abs(kept.Trend);
        return new(trend, spread, !logged && (all.LogsEvenTheSpread || mendsTrend));
    }
}
