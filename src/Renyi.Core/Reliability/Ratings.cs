using Renyi.Core.Agreement;
using Renyi.Core.Estimation;
using Renyi.Core.Execution;
using Renyi.Core.Model;

namespace Renyi.Core.Reliability;

/// <summary>A table of subjects by occasions, as each subject's readings less the effects of their occasions.</summary>
internal sealed class Ratings(StridedSamples source, Job job) : IDisposable
{
    private readonly long rows = source.Rows;

    /// <summary>An entry is an occasion's number times the rows, plus the subject's.</summary>
    public Replicates Readings { get; } = new(
        source.Rows * source.Count, source.Rows, entry => entry % source.Rows,
        entry => source.Pair(entry / source.Rows, entry % source.Rows).X, job);

    public double[] Effects { get; } = new double[source.Count];

    /// <summary>The readings of each occasion that its effect rests on.</summary>
    public long[] Counts { get; } = new long[source.Count];

    /// <summary>
    /// Takes out each occasion's median difference from those before it, which wild readings cannot move. Returns an occasion that
    /// shares no subject with the rest, or −1.
    /// </summary>
    public int TakeMedianEffects()
    {
        using NativeBuffer<double> firsts = new(rows), gaps = new(rows);
        firsts.Span.Fill(double.NaN);
        double[] found = [.. Effects.Select(_ => double.NaN)];
        int[] order = [.. Enumerable.Range(0, found.Length).OrderBy(Precedence)];
        for (bool goesOn = true; goesOn;)
        {
            goesOn = false;
            foreach (int occasion in order.Where(occasion => double.IsNaN(found[occasion])))
            {
                job.Poll();
                int shared = 0;
                for (long row = 0; row < rows; row++)
                {
                    gaps[shared] = source.Pair(occasion, row).X - firsts[row];
                    shared += double.IsNaN(gaps[shared]) ? 0 : 1;
                }
                found[occasion] = occasion == order[0] ? 0 : shared > 0 ? OrderStatistics.Median(gaps.Span[..shared]) : double.NaN;
                goesOn |= !double.IsNaN(found[occasion]);
                for (long row = 0; row < rows; row++)
                {
                    firsts[row] = double.IsNaN(firsts[row]) ? source.Pair(occasion, row).X - found[occasion] : firsts[row];
                }
            }
        }
        Take(found);
        return Array.FindIndex(found, double.IsNaN);
    }

    /// <summary>Moves the effects to those of least squares, on the readings that are not wild of the subjects that count.</summary>
    public void Settle(Func<long, bool> counts)
    {
        for (int sweep = 0; sweep < FitRules.MostSteps; sweep++)
        {
            double[] steps = new double[Effects.Length];
            double largest = 0;
            Array.Clear(Counts);
            Readings.ForEachSubject(subject =>
            {
                (double mean, int count) = Readings.MeanOf(subject);
                foreach (ref readonly Replicates.Reading reading in count > 1 && counts(subject) ? Readings[subject] : [])
                {
                    if (!reading.IsWild)
                    {
                        long occasion = reading.Entry / rows;
                        steps[occasion] += (reading.Value - mean - steps[occasion]) / ++Counts[occasion];
                        largest = Math.Max(largest, Math.Abs(reading.Value - mean) + (1e-4 * Math.Abs(mean)));
                    }
                }
            });
            Take(steps);
            if (!(steps.Max(Math.Abs) > 1e-11 * largest))
            {
                return;
            }
        }
    }

    /// <summary>
    /// Whether the subject's ratings bear out its magnitude. Two must differ, as a code in every column does not. And those that agree must
    /// outnumber the wild ones by so many that, at this table's share of wild readings, under 5% of tables would have such a subject by
    /// error.
    /// </summary>
    public bool BearOut(long subject, double wildShare)
    {
        (double least, double most, int lead) = (double.PositiveInfinity, double.NegativeInfinity, 0);
        foreach (ref readonly Replicates.Reading reading in Readings[subject])
        {
            double given = source.Pair(reading.Entry / rows, subject).X;
            (least, most, lead) = reading.IsWild ? (least, most, lead - 1) : (Math.Min(least, given), Math.Max(most, given), lead + 1);
        }
        return least < most && rows * Math.Pow(wildShare, lead) < 0.05;
    }

    public void Dispose() => Readings.Dispose();

    // The fullest occasion leads, and then the tightest, so that the order of the columns changes nothing.
    private (long Lacking, double Spread) Precedence(int occasion)
    {
        (long count, double mean, double root) = (0, 0, 0);
        for (long row = 0; row < rows; row++)
        {
            if (Readings[row].Length > 1 && source.Pair(occasion, row).X - mean is not double.NaN and var gap)
            {
                count++;
                (mean, root) = (mean + (gap / count), Model.Normal.Hypot(root, gap * Math.Sqrt(1 - (1.0 / count))));
            }
        }
        return (rows - count, root);
    }

    private void Take(double[] steps)
    {
        foreach (ref Replicates.Reading reading in Readings.All)
        {
            reading.Value -= steps[reading.Entry / rows];
        }
        for (int occasion = 0; occasion < steps.Length; occasion++)
        {
            Effects[occasion] += steps[occasion];
        }
    }
}
