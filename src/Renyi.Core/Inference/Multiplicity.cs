using Renyi.Core.Execution;

namespace Renyi.Core.Inference;

/// <summary>P-values for many tests at once.</summary>
public static class Multiplicity
{
    /// <summary>Enough resamples for the floor, times the number of tests, to be 0.01.</summary>
    public static long ResamplesFor(long tests) => (100 * Math.Clamp(tests, 1, Limit.TailResamples / 100)) - 1;

    /// <summary>As R's p.adjust: a NaN stays NaN and is not counted.</summary>
    public static void Adjust(ReadOnlySpan<double> pValues, Adjustment adjustment, Span<double> adjusted)
    {
        Require(adjustment is Adjustment.Holm or Adjustment.BenjaminiHochberg, Status.BadAdjustment);
        using var sorted = new NativeBuffer<double>(pValues.Length);
        using var positions = new NativeBuffer<int>(pValues.Length);
        int tests = 0;
        for (int i = 0; i < pValues.Length; i++)
        {
            if (!double.IsNaN(pValues[i]))
            {
                Require(pValues[i] is >= 0 and <= 1, Status.BadPvalue);
                (sorted[tests], positions[tests]) = (pValues[i], i);
                tests++;
            }
        }
        sorted.Span[..tests].Sort(positions.Span[..tests]);
        adjusted.Fill(double.NaN);

        double bound = adjustment == Adjustment.Holm ? 0 : 1;
        for (int step = 0; step < tests; step++)
        {
            int rank = adjustment == Adjustment.Holm ? step : tests - 1 - step;
            bound = adjustment == Adjustment.Holm
                ? Math.Clamp((tests - rank) * sorted[rank], bound, 1)
                : Math.Min(bound, sorted[rank] * tests / (rank + 1));
            adjusted[positions[rank]] = bound;
        }
    }
}
