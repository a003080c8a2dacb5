using Renyi.Core.Estimation;
using Renyi.Core.Inference.Hypotheses;
using Renyi.Core.Model;

namespace Renyi.Core.Inference;

/// <summary>The analysis of logs, and when to suggest it.</summary>
public static class Logs
{
    /// <summary>Evenly spaced rows, as many as this, are enough to see a pattern that matters.</summary>
    private const int MostRows = 400;

    private const int FewestRows = 10;

    /// <summary>A rank correlation must reach both: the first keeps false alarms on normal data near 0.5%.</summary>
    private const double LeastScore = 2.5, LeastCorrelation = 0.25;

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
    public static TestOutcome AsRatio(in TestOutcome outcome, Hypothesis hypothesis) => hypothesis is Means or MeansVariances
        ? outcome with
        {
            Estimate = outcome.Estimate with { First = Math.Exp(outcome.Estimate.First) },
            Interval = new(Math.Exp(outcome.Interval.Low), Math.Exp(outcome.Interval.High)),
        }
        : outcome;

    /// <summary>Whether all values are positive, the differences spread more the higher the level, and those of the logs do so less.</summary>
    public static bool WouldHelp(StridedSamples one)
    {
        Span<double> level = stackalloc double[MostRows], plain = stackalloc double[MostRows], logged = stackalloc double[MostRows];
        int n = 0;
        for (long row = 0, step = (one.Rows + MostRows - 1) / MostRows; row < one.Rows; row++)
        {
            (double x, double y) = one.Pair(0, row);
            if (x <= 0 || y <= 0)
            {
                return false;
            }
            if ((step == 1 || row % step == 0) && double.IsFinite(x + y))
            {
                (level[n], plain[n], logged[n]) = (x + y, x - y, Math.Log(x) - Math.Log(y));
                n++;
            }
        }
        if (n < FewestRows)
        {
            return false;
        }
        ToCentredRanks(level[..n]);
        double growth = SpreadWithLevel(plain[..n], level[..n]);
        return growth > Math.Max(LeastCorrelation, LeastScore / Math.Sqrt(n - 1)) && Math.Abs(SpreadWithLevel(logged[..n], level[..n])) < growth;
    }

    // Spearman's correlation of the level with the distance from the median difference.
    private static double SpreadWithLevel(Span<double> differences, ReadOnlySpan<double> levelRanks)
    {
        Span<double> copy = stackalloc double[differences.Length];
        differences.CopyTo(copy);
        double median = OrderStatistics.Median(copy), aa = 0, ab = 0, bb = 0;
        foreach (ref double difference in differences)
        {
            difference = Math.Abs(difference - median);
        }
        ToCentredRanks(differences);
        for (int i = 0; i < differences.Length; i++)
        {
            (aa, ab, bb) = (aa + (differences[i] * differences[i]), ab + (differences[i] * levelRanks[i]), bb + (levelRanks[i] * levelRanks[i]));
        }
        return aa * bb > 0 ? ab / Math.Sqrt(aa * bb) : 0;
    }

    private static void ToCentredRanks(Span<double> values)
    {
        Span<double> sorted = stackalloc double[values.Length];
        Span<int> rows = stackalloc int[values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            (sorted[i], rows[i]) = (values[i], i);
        }
        sorted.Sort(rows);
        for (int first = 0, end = 0; first < values.Length; first = end)
        {
            while (end < values.Length && sorted[end] == sorted[first])
            {
                end++;
            }
            foreach (int row in rows[first..end])
            {
                values[row] = (first + end - values.Length) / 2.0;
            }
        }
    }
}
