using Renyi.Core.Estimation;
using Renyi.Core.Execution;

namespace Calibrator;

/// <summary>
/// Normal samples, standardised by their own moments. Such a shape is independent of those moments, so they can be integrated out
/// exactly, and a shape gives a whole tail where a sample would give one count.
/// </summary>
internal sealed unsafe class Shapes(long rows, long count) : SampleSource(rows, count)
{
    internal override void Fill(long sample, double* x, double* y, long stride)
    {
        Span<double> first = stackalloc double[(int)Rows], second = stackalloc double[(int)Rows];
        var generator = new Generator((ulong)Rows, Purpose.NullTable, sample);
        for (int i = 0; i < Rows; i++)
        {
            (first[i], second[i]) = generator.NextNormals();
        }
        Standardize(first, []);
        Standardize(second, first);
        for (int i = 0; i < Rows; i++)
        {
            (x[i * stride], y[i * stride]) = (first[i], HoldsDifferences ? 0 : second[i]);
        }
    }

    // To a mean of 0, a variance of 1, and no correlation with another column that has those, if one is given.
    private static void Standardize(Span<double> values, ReadOnlySpan<double> other)
    {
        double mean = 0, slope = 0, variance = 0;
        for (int i = 0; i < values.Length; i++)
        {
            (mean, slope) = (mean + values[i], slope + (other.IsEmpty ? 0 : values[i] * other[i]));
        }
        for (int i = 0; i < values.Length; i++)
        {
            values[i] -= (mean + (other.IsEmpty ? 0 : slope * other[i])) / values.Length;
            variance += values[i] * values[i];
        }
        double scale = Math.Sqrt(values.Length / variance);
        foreach (ref double value in values)
        {
            value *= scale;
        }
    }
}
