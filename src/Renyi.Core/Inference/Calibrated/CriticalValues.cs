using Renyi.Core.Execution;
using Renyi.Core.Inference.Hypotheses;
using Renyi.Core.Model;

namespace Renyi.Core.Inference.Calibrated;

/// <summary>The scores at which a calibrated p-value falls to the significance level; see <see cref="TailCount.PValue"/>.</summary>
internal static class CriticalValues
{
    public static Interval Of(NullFits table, Func<NullEntry, Scores> score, Confidence confidence, Job job)
    {
        // The nudge keeps 0.05 × 10,000 from rounding to just under 500.
        double draws = (table.Kept + 1) * (1 + 1e-12);
        if ((1 - confidence.Level) * draws < 1)
        {
            return new(double.NegativeInfinity, double.PositiveInfinity);
        }
        using var buffer = new NativeBuffer<double>(2 * table.Kept);
        Span<double> scores = buffer.Span;
        for (int i = 0; i < table.Kept; i++)
        {
            (scores[2 * i], scores[(2 * i) + 1]) = score(table.Entries[i]);
        }
        int beyond = (int)Math.Min((2 * confidence.Tail * draws) - 1, scores.Length - 1);
        return new(OrderStatistics.Select(scores, beyond, job.Poll), OrderStatistics.Select(scores, scores.Length - 1 - beyond, job.Poll));
    }
}
