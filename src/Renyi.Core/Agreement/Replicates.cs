using Renyi.Core.Estimation;
using Renyi.Core.Estimation.Univariate;
using Renyi.Core.Execution;
using Renyi.Core.Inference;
using Renyi.Core.Model;

namespace Renyi.Core.Agreement;

/// <summary>How the readings of a subject vary about its mean.</summary>
/// <param name="Sd">Pooled over the subjects.</param>
/// <param name="Df">Its degrees of freedom.</param>
/// <param name="Readings">The harmonic mean of the subjects' numbers of readings.</param>
internal readonly record struct Within(double Sd, double Df, double Readings);

/// <summary>Readings, sorted by subject. A wild one is left out, and what remains is analysed classically.</summary>
internal sealed unsafe class Replicates : IDisposable
{
    private const long ReadingsPerPoll = 1 << 16;

    private readonly NativeBuffer<long> places;
    private readonly NativeBuffer<Reading> readings;
    private readonly Func<long, double> given;
    private readonly Job job;

    /// <summary>Of some entries, each with its subject's number. One whose value is NaN is no reading.</summary>
    public Replicates(long entries, long subjects, Func<long, long> subjectOf, Func<long, double> valueOf, Job job)
    {
        (Subjects, given, this.job, places) = (subjects, valueOf, job, new(subjects + 2));
        try
        {
            readings = new(entries);
        }
        catch (OutOfMemoryException)
        {
            Dispose();
            throw;
        }
        places.Span.Clear();
        for (long entry = 0; entry < entries; entry++)
        {
            places[double.IsNaN(valueOf(entry)) ? 0 : subjectOf(entry) + 2]++;
        }
        places[0] = 0;
        for (long subject = 2; subject < subjects + 2; subject++)
        {
            places[subject] += places[subject - 1];
        }
        for (long entry = 0; entry < entries; entry++)
        {
            if (valueOf(entry) is not double.NaN and var value)
            {
                readings[places[subjectOf(entry) + 1]++] = new() { Entry = entry, Value = value };
            }
        }
    }

    public long Subjects { get; }

    public Span<Reading> All => readings.Span[..(int)places[Subjects]];

    /// <summary>The α by which readings were judged. Ties lower it.</summary>
    public double Alpha { get; private set; }

    /// <summary>Of the subjects with several readings, the share whose readings are all tied.</summary>
    public double TiedShare { get; private set; }

    public Span<Reading> this[long subject] => readings.Span[(int)places[subject]..(int)places[subject + 1]];

    /// <summary>How far rounding may have moved a decimal, also in single precision. Halves, quarters and so on are exact.</summary>
    public static double Rounding(double value) =>
        Math.ScaleB(Math.Abs(value), (float)value == value && !double.IsInteger(256 * value) ? -21 : -50);

    /// <summary>
    /// Fits every reading's distance from its subject's median, and suspects those that the fit flags. Where ties lower α, a reading must
    /// lie as much further out, or the few that are not tied would all go. Readings within an entry's rounding are tied.
    /// </summary>
    public void FindWild(FitSettings fitting, Func<long, double> roundingOf)
    {
        Alpha = fitting.Alpha;
        if (Alpha == 0)
        {
            return;
        }
        using var buffer = new NativeBuffer<double>((2 * All.Length) + Subjects);
        double* x = buffer.Pointer, y = x + All.Length, medians = y + All.Length;
        (int count, int several, int tied) = (0, 0, 0);
        ForEachSubject(subject =>
        {
            medians[count++] = AboutMedian(this[subject], roundingOf, x + places[subject], y + places[subject]);
            several += this[subject].Length > 1 ? 1 : 0;
            if (this[subject].Length > 1 && IsTied(subject, roundingOf))
            {
                new Span<double>(x + places[subject], this[subject].Length).Fill(double.NaN);
                tied++;
            }
        });
        TiedShare = (double)tied / several;
        DifferenceFit fit =
            DifferenceFitter.Fit(new StridedSamples(new(x, 1, 0), new(y, 1, 0), All.Length, 1) { HoldsDifferences = true }, fitting, job);
        if (!fit.HasEstimate)
        {
            return;
        }
        Alpha = fit.Alpha;
        double centre = OrderStatistics.Median(new(medians, count));
        ForEachSubject(subject =>
        {
            Span<Reading> own = this[subject];
            int likeliest = 0, wild = 0;
            AboutMedian(own, roundingOf, x, y);
            for (int i = 0; i < own.Length; i++)
            {
                double distance = fit.Distance(x[i] - y[i]);
                own[i].IsWild = fit.Alpha * distance > fitting.Alpha * DifferenceFit.OutlierDistance;
                (wild, likeliest) = (wild + (own[i].IsWild ? 1 : 0),
                    Math.Abs(own[i].Value - centre) < Math.Abs(own[likeliest].Value - centre) ? i : likeliest);
            }

            // Two readings that disagree are equally far from their median. The one nearer the other subjects stays.
            own[likeliest].IsWild &= wild < own.Length;
        });
        while (Readmits(roundingOf))
        {
            job.Poll();
        }
    }

    /// <summary>Of the readings that are not wild, or of something else that is known of each; NaN if there is none.</summary>
    public (double Mean, int Count) MeanOf(long subject, Func<long, double>? valueOf = null)
    {
        (double mean, int count) = (0, 0);
        foreach (ref readonly Reading reading in this[subject])
        {
            mean += reading.IsWild ? 0 : ((valueOf?.Invoke(reading.Entry) ?? reading.Value) - mean) / ++count;
        }
        return (count == 0 ? double.NaN : mean, count);
    }

    /// <summary>Of the readings that are not wild, as they were given.</summary>
    public (double Least, double Most) GivenRange(long subject)
    {
        (double least, double most) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (ref readonly Reading reading in this[subject])
        {
            double value = given(reading.Entry);
            (least, most) = reading.IsWild ? (least, most) : (Math.Min(least, value), Math.Max(most, value));
        }
        return (least, most);
    }

    public bool WereGivenEqual(long subject) => GivenRange(subject) is var (least, most) && least == most;

    /// <summary>Over the subjects that count. Effects that were fitted beside their means take a degree of freedom each.</summary>
    public Within Spread(Func<long, bool> counts, int effects = 0)
    {
        double root = 0, df = -effects, subjects = 0, reciprocals = 0;
        ForEachSubject(subject =>
        {
            if (counts(subject))
            {
                (double mean, int count) = MeanOf(subject);
                foreach (ref readonly Reading reading in this[subject])
                {
                    root = reading.IsWild ? root : Normal.Hypot(root, reading.Value - mean);
                }
                (df, subjects, reciprocals) = (df + count - 1, subjects + 1, reciprocals + (1.0 / count));
            }
        });
        return new(df > 0 ? root / Math.Sqrt(df) : double.NaN, df, subjects / reciprocals);
    }

    /// <summary>Each that has a reading.</summary>
    public void ForEachSubject(Action<long> visit)
    {
        for (long subject = 0, polled = 0; subject < Subjects; subject++)
        {
            if (places[subject] - polled > ReadingsPerPoll)
            {
                job.Poll();
                polled = places[subject];
            }
            if (places[subject + 1] > places[subject])
            {
                visit(subject);
            }
        }
    }

    public void Dispose()
    {
        places.Dispose();
        readings.Dispose();
    }

    // Such subjects, as at the end of a scale, would pass for the error's whole law, and every real disagreement for wild.
    private bool IsTied(long subject, Func<long, double> roundingOf)
    {
        (double mean, bool agree) = (MeanOf(subject).Mean, true);
        foreach (ref readonly Reading reading in this[subject])
        {
            agree &= reading.IsWild || Math.Abs(reading.Value - mean) <= roundingOf(reading.Entry);
        }
        return agree || WereGivenEqual(subject);
    }

    // Leaving out the tails of clean readings would make every interval too narrow. So a reading stays out only if, against the spread
    // of those that are kept, the furthest of so many clean ones would rarely lie as far from its subject's others.
    private bool Readmits(Func<long, double> roundingOf)
    {
        Within kept = Spread(subject => !IsTied(subject, roundingOf));
        double reach = kept.Df > 0
            ? kept.Sd * Distributions.StudentCritical(Distributions.FurthestTail(All.Length), kept.Df)
            : double.PositiveInfinity;
        bool readmits = false;
        ForEachSubject(subject =>
        {
            (double mean, int count) = MeanOf(subject);
            foreach (ref Reading reading in this[subject])
            {
                bool comesBack = reading.IsWild && Math.Abs(reading.Value - mean) <= reach * Math.Sqrt(1 + (1.0 / count));
                (reading.IsWild, readmits) = (reading.IsWild && !comesBack, readmits || comesBack);
            }
        });
        return readmits;
    }

    // Writes pairs whose differences have about the spread of a reading's error. The middle one of an odd number says nothing of it.
    private static double AboutMedian(ReadOnlySpan<Reading> own, Func<long, double> roundingOf, double* x, double* y)
    {
        for (int i = 0; i < own.Length; i++)
        {
            x[i] = own[i].Value;
        }
        bool lacksMiddle = own.Length % 2 == 0;
        double median = OrderStatistics.Median(new(x, own.Length)), scale = lacksMiddle ? Math.Sqrt(own.Length / (own.Length - 1.0)) : 1;
        for (int i = 0; i < own.Length; i++)
        {
            bool isMiddle = !lacksMiddle && own[i].Value == median;
            double value = Math.Abs(own[i].Value - median) <= roundingOf(own[i].Entry) ? median : own[i].Value;
            (x[i], y[i]) = (isMiddle ? double.NaN : Math.Clamp(scale * value, -1e300, 1e300), Math.Clamp(scale * median, -1e300, 1e300));
            lacksMiddle |= isMiddle;
        }
        return median;
    }

    internal struct Reading
    {
        public long Entry;
        public double Value;
        public bool IsWild;
    }
}
