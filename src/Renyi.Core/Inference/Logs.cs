using Renyi.Core.Estimation;
using Renyi.Core.Inference.Hypotheses;

namespace Renyi.Core.Inference;

/// <summary>The analysis of logs, and when to suggest it.</summary>
public static class Logs
{
    /// <summary>A NaN stays NaN. The logs may replace the values.</summary>
    public static void Take(ReadOnlySpan<double> values, Span<double> logs)
    {
        foreach (double value in values)
        {
            Require(!(value <= 0), Status.NotPositive);
        }
        for (int i = 0; i < values.Length; i++)
        {
            logs[i] = Math.Log(values[i]);
        }
    }

    /// <summary>The null difference of logs that a null ratio stands for. 0, the usual null of means, stays 0.</summary>
    public static double OfNullRatio(double ratio)
    {
        Require(ratio >= 0, Status.BadNullRatio);
        return ratio == 0 ? 0 : Math.Log(ratio);
    }

    /// <summary>A difference of mean logs becomes a ratio of geometric means. Its standard error stays that of the logs.</summary>
    public static TestOutcome AsRatio(in TestOutcome outcome) => outcome with
    {
        Estimate = outcome.Estimate with { First = Math.Exp(outcome.Estimate.First) },
        Interval = new(Math.Exp(outcome.Interval.Low), Math.Exp(outcome.Interval.High)),
    };

    /// <summary>The same, where the hypothesis has such a difference.</summary>
    public static TestOutcome AsRatio(in TestOutcome outcome, Hypothesis hypothesis) =>
        hypothesis.EstimatesDifference ? AsRatio(outcome) : outcome;

    /// <summary>
    /// Whether all values are positive, the differences spread more the higher the magnitude, and those of the logs do so less.
    /// </summary>
    public static bool WouldHelp(StridedSamples one) =>
        one.FirstRow(0, 0, value => value <= 0) < 0 && MagnitudeRanks.Of(one, (_, _) => true).LogsEvenTheSpread;
}
