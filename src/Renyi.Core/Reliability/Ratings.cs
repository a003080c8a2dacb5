using Renyi.Core.Agreement;
using Renyi.Core.Estimation;
using Renyi.Core.Execution;
using Renyi.Core.Model;

namespace Renyi.Core.Reliability;

/// <summary>A table of subjects by occasions, as each subject's readings less the effects of their occasions.</summary>
internal sealed class Ratings(StridedSamples source, Job job) : IDisposable
{
    private readonly long rows = source.Rows;

    /// <summary>The readings of each occasion that its effect rests on.</summary>
    private readonly long[] resting = new long[source.Count];

    /// <summary>An entry is an occasion's number times the rows, plus the subject's.</summary>
    public Replicates Readings { get; } = new(
        source.Rows * source.Count, source.Rows, entry => entry % source.Rows,
        entry => source.Pair(entry / source.Rows, entry % source.Rows).X, job);

    public double[] Effects { get; } = new double[source.Count];

    /// <summary>Adds to the effects, and takes as much out of the readings.</summary>
    public void Take(double[] steps)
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

    /// <summary>An occasion's effect carries the rounding of typical ratings into every reading.</summary>
    public void FindWild(FitSettings fitting)
    {
        using var roundings = new NativeBuffer<double>(Readings.All.Length);
        for (int i = 0; i < Readings.All.Length; i++)
        {
            roundings[i] = Replicates.Rounding(Given(Readings.All[i].Entry));
        }
        double typical = OrderStatistics.Median(roundings.Span);
        Readings.FindWild(fitting, entry => typical + Replicates.Rounding(Given(entry)));
    }

    /// <summary>
    /// The analysis of variance of some subjects. Where there are gaps, the subjects are adjusted for the occasions and the occasions for
    /// the subjects, which is Henderson's third method.
    /// </summary>
    public Components Decompose(Func<long, bool> counts)
    {
        Settle(counts);
        int linked = resting.Count(count => count > 0);
        Within error = Readings.Spread(counts, effects: Math.Max(linked - 1, 0));
        var columns = new Tally[Effects.Length];
        (double withinSubjects, long subjects, double squaredCounts) = (0, 0, 0);
        Readings.ForEachSubject(subject =>
        {
            Tally own = default;
            foreach (ref readonly Replicates.Reading reading in counts(subject) ? Readings[subject] : [])
            {
                if (!reading.IsWild)
                {
                    own.Add(Given(reading.Entry) / error.Sd);
                    columns[reading.Entry / rows].Add(reading.Value / error.Sd);
                }
            }
            (withinSubjects, subjects) = (withinSubjects + own.Squares, subjects + Math.Sign(own.Count));
            squaredCounts += (double)own.Count * own.Count;
        });
        double all = columns.Sum(column => column.Count), rated = columns.Count(column => column.Count > 0);
        double subjectsDf = subjects - 1 - (rated - linked), each = (all - rated) / subjectsDf;
        double between = Math.Max(columns.Sum(column => column.Squares) - error.Df, 0) / (all - rated);

        // Subjects with more readings weigh more, the more so the smaller the error's share. That leaves fewer degrees of freedom.
        double share = 1 / (1 + Math.Max(between - (1 / each), 0)), rest = 1 - share;
        double evenness = Math.Pow((share * subjects) + (rest * all), 2)
            / (subjects * ((share * share * subjects) + (2 * share * rest * all) + (rest * rest * squaredCounts)));
        return new(
            between, Math.Max(evenness * subjectsDf, 1), Math.Max(withinSubjects - error.Df, 0) / (all - subjects), linked,
            (all - subjects) / (linked - 1), error with { Readings = each });
    }

    /// <summary>Moves the effects to those of least squares, on the readings that are not wild of the subjects that count.</summary>
    public void Settle(Func<long, bool> counts)
    {
        for (int sweep = 0; sweep < FitRules.MostSteps; sweep++)
        {
            double[] steps = new double[Effects.Length];
            double largest = 0;
            Array.Clear(resting);
            Readings.ForEachSubject(subject =>
            {
                (double mean, int count) = Readings.MeanOf(subject);
                foreach (ref readonly Replicates.Reading reading in count > 1 && counts(subject) ? Readings[subject] : [])
                {
                    if (!reading.IsWild)
                    {
                        long occasion = reading.Entry / rows;
                        steps[occasion] += (reading.Value - mean - steps[occasion]) / ++resting[occasion];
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

    public void Dispose() => Readings.Dispose();

    private double Given(long entry) => source.Pair(entry / rows, entry % rows).X;
}
