using Renyi.Core.Estimation;
using Renyi.Core.Model;

namespace Renyi.Core.Inference;

/// <summary>
/// Spearman's correlations of a pair's magnitude with its difference (the trend), and with the distance of that from the median
/// difference (the spread). Those of the logs are NaN unless every value is positive.
/// </summary>
internal readonly record struct MagnitudeRanks(int N, double Trend, double Spread, double TrendOfLogs, double SpreadOfLogs)
{
    /// <summary>Evenly spaced rows, as many as this, are enough to see a pattern that matters.</summary>
    private const int MostRows = 400;

    private const int FewestRows = 10;

    /// <summary>A rank correlation must reach both: the first keeps false alarms on normal data near 0.5% on each side.</summary>
    private const double LeastScore = 2.5, LeastCorrelation = 0.25;

    /// <summary>Whether the differences spread more the higher the magnitude, and those of the logs do so less.</summary>
    public bool LogsEvenTheSpread => Direction(Spread) > 0 && Math.Abs(SpreadOfLogs) < Spread;

    public static MagnitudeRanks Of(StridedSamples one, Func<double, double, bool> isWanted)
    {
        Span<double> magnitude = stackalloc double[MostRows], plain = stackalloc double[MostRows], logged = stackalloc double[MostRows];
        int n = 0;
        bool isPositive = true;
        for (long row = 0, next = 0, step = (one.Rows + MostRows - 1) / MostRows; row < one.Rows; row++)
        {
            (double x, double y) = one.Pair(0, row);
            isPositive &= !(x <= 0 || y <= 0);
            if (row >= next && double.IsFinite(x + y) && isWanted(x, y))
            {
                (magnitude[n], plain[n], logged[n]) = (x + y, x - y, isPositive ? Math.Log(x) - Math.Log(y) : 0);
                (n, next) = (n + 1, row + step);
            }
        }
        if (n < FewestRows)
        {
            return default;
        }
        ToCentredRanks(magnitude[..n]);
        (double trend, double spread) = WithMagnitude(plain[..n], magnitude[..n]);
        (double trendOfLogs, double spreadOfLogs) = isPositive ? WithMagnitude(logged[..n], magnitude[..n]) : (double.NaN, double.NaN);
        return new(n, trend, spread, trendOfLogs, spreadOfLogs);
    }

    /// <summary>The sign of one of these correlations, or 0 if it may be chance or is too weak to matter.</summary>
    public int Direction(double correlation) =>
        Math.Abs(correlation) > Math.Max(LeastCorrelation, LeastScore / Math.Sqrt(N - 1)) ? Math.Sign(correlation) : 0;

    private static (double Trend, double Spread) WithMagnitude(Span<double> differences, ReadOnlySpan<double> magnitudeRanks)
    {
        Span<double> distances = stackalloc double[differences.Length];
        differences.CopyTo(distances);
        double median = OrderStatistics.Median(distances);
        for (int i = 0; i < differences.Length; i++)
        {
            distances[i] = Math.Abs(differences[i] - median);
        }
        return (Spearman(differences, magnitudeRanks), Spearman(distances, magnitudeRanks));
    }

    private static double Spearman(Span<double> values, ReadOnlySpan<double> ranks)
    {
        ToCentredRanks(values);
        double aa = 0, ab = 0, bb = 0;
        for (int i = 0; i < values.Length; i++)
        {
            (aa, ab, bb) = (aa + (values[i] * values[i]), ab + (values[i] * ranks[i]), bb + (ranks[i] * ranks[i]));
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
