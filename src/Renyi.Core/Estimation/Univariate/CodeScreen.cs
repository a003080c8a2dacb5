using Renyi.Core.Execution;
using Renyi.Core.Model;

namespace Renyi.Core.Estimation.Univariate;

/// <summary>
/// A code such as −999 in both columns has a difference of 0, and would pass for a subject who did not change. So a pair
/// with x = y is left out when its magnitude is far from the rest. If it was real after all, a true null loses nothing by that.
/// </summary>
internal static unsafe class CodeScreen
{
    /// <summary>In median deviations: about 6σ of normal magnitudes, and 10σ when 30% of the pairs are codes.</summary>
    private const double Far = 9;

    /// <summary>A code is also this many times as far from the median as any unequal pair, and as the median of either column.</summary>
    private const double Beyond = 2;

    public static (double Low, double High) AnyLevel => (double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>The magnitudes outside which an equal pair is a code.</summary>
    public static (double Low, double High) UsualLevels(double* x, double* y, long rows, long stride, bool sparesUsualValues = true)
    {
        bool hasEqual = false;
        for (long at = 0; at < rows * stride && !hasEqual; at += stride)
        {
            hasEqual = x[at] == y[at];
        }
        if (!hasEqual)
        {
            return AnyLevel;
        }

        using var buffer = new NativeBuffer<double>(rows);
        int count = 0, apart = 0;
        for (long at = 0; at < rows * stride; at += stride)
        {
            buffer[count] = (0.5 * x[at]) + (0.5 * y[at]);
            count += double.IsFinite(buffer[count]) ? 1 : 0;
        }
        if (count < Fit.FewestPairs)
        {
            return AnyLevel;
        }

        // Ties at the median, as at a detection limit, say nothing of the spread.
        double median = OrderStatistics.Median(buffer.Span[..count]);
        for (int i = 0; i < count; i++)
        {
            buffer[apart] = Math.Abs(buffer[i] - median);
            apart += buffer[apart] > 0 ? 1 : 0;
        }
        double reach = apart == 0 ? double.PositiveInfinity : Far * OrderStatistics.Median(buffer.Span[..apart]);
        (double low, double high) = (median - reach, median + reach);

        // The usual value of a column is no code, however far from the other's it lies: as when y is all zeros.
        ReadOnlySpan<double> medians = sparesUsualValues
            ? [MedianOf(x, y, rows, stride, buffer), MedianOf(y, x, rows, stride, buffer)]
            : [];
        foreach (double usual in medians)
        {
            (low, high) = (Math.Min(low, median + (Beyond * (usual - median))), Math.Max(high, median + (Beyond * (usual - median))));
        }

        // Where both values of an unequal pair lie far out too, as in a study of a wide range, such a magnitude is real.
        for (long at = 0; at < rows * stride; at += stride)
        {
            if (x[at] != y[at])
            {
                low = double.MinNumber(low, median + (Beyond * (Math.Max(x[at], y[at]) - median)));
                high = double.MaxNumber(high, median + (Beyond * (Math.Min(x[at], y[at]) - median)));
            }
        }
        return (low, high);
    }

    /// <summary>The codes of a sample that its bivariate fit does not flag.</summary>
    public static long Unflagged(SampleSource samples, long sample, in Normal fit)
    {
        long rows = samples.Rows, found = 0;
        using var buffer = new NativeBuffer<double>(2 * rows);
        double* x = buffer.Pointer, y = x + rows;
        samples.Fill(sample, x, y, 1);
        (double low, double high) = UsualLevels(x, y, rows, 1);
        for (long row = 0; row < rows; row++)
        {
            found += x[row] == y[row] && (x[row] < low || x[row] > high) && fit.Distance(x[row], y[row]) <= Normal.OutlierDistance ? 1 : 0;
        }
        return found;
    }

    private static double MedianOf(double* column, double* other, long rows, long stride, NativeBuffer<double> buffer)
    {
        int count = 0;
        for (long at = 0; at < rows * stride; at += stride)
        {
            buffer[count] = column[at];
            count += double.IsFinite(column[at]) && double.IsFinite(other[at]) ? 1 : 0;
        }
        return OrderStatistics.Median(buffer.Span[..count]);
    }
}
