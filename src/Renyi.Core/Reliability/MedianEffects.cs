using Renyi.Core.Agreement;
using Renyi.Core.Estimation;
using Renyi.Core.Execution;
using Renyi.Core.Model;

namespace Renyi.Core.Reliability;

/// <summary>Each occasion's median difference from the others, which wild readings cannot move.</summary>
internal sealed class MedianEffects(StridedSamples source, Replicates readings, Job job)
{
    private const int MostLeaders = 16;

    private readonly long rows = source.Rows;

    /// <summary>The fewest subjects that an occasion's median effect was taken from.</summary>
    public int ThinnestLink { get; private set; } = int.MaxValue;

    /// <summary>NaN for an occasion that shares no subject with the rest.</summary>
    public double[] Find()
    {
        (long, float)[] places = Precedences();
        int[] order = [.. Enumerable.Range(0, places.Length).OrderBy(occasion => places[occasion])];
        int leaders = Math.Min(places.Count(place => place == places[order[0]]), MostLeaders);
        double[] found = new double[places.Length];
        foreach (int leader in order[..leaders])
        {
            double[] from = From(leader, order);
            found = [.. found.Select((sum, occasion) => sum + (from[occasion] / leaders))];
        }
        return found;
    }

    // Each occasion is set against those before it, starting from the leader.
    private double[] From(int leader, int[] order)
    {
        using NativeBuffer<double> firsts = new(rows), gaps = new(rows);
        double[] found = [.. order.Select((_, occasion) => occasion == leader ? 0 : double.NaN)];
        for (long row = 0; row < rows; row++)
        {
            firsts[row] = source.Pair(leader, row).X;
        }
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
                found[occasion] = shared > 0 ? OrderStatistics.Median(gaps.Span[..shared]) : double.NaN;
                ThinnestLink = shared > 0 ? Math.Min(ThinnestLink, shared) : ThinnestLink;
                goesOn |= !double.IsNaN(found[occasion]);
                for (long row = 0; row < rows; row++)
                {
                    firsts[row] = double.IsNaN(firsts[row]) ? source.Pair(occasion, row).X - found[occasion] : firsts[row];
                }
            }
        }
        return found;
    }

    // The fullest occasion leads, and then the one nearest its subjects' medians. Those that tie but for rounding lead in turn, so that
    // the order of the table changes nothing.
    private (long Lacking, float Spread)[] Precedences()
    {
        var columns = new Tally[source.Count];
        double[] own = new double[source.Count];
        readings.ForEachSubject(subject =>
        {
            Span<Replicates.Reading> rated = readings[subject] is { Length: > 1 } several ? several : [];
            for (int i = 0; i < rated.Length; i++)
            {
                own[i] = rated[i].Value;
            }
            double median = rated.IsEmpty ? 0 : OrderStatistics.Median(own.AsSpan(0, rated.Length));
            foreach (ref readonly Replicates.Reading reading in rated)
            {
                columns[reading.Entry / rows].Add(reading.Value - median);
            }
        });
        double least = columns.Where(column => column.Root > 0).DefaultIfEmpty().Min(column => column.Root);
        return [.. columns.Select(column => (rows - column.Count, column.Root > 0 ? (float)(column.Root / least) : 0))];
    }
}
