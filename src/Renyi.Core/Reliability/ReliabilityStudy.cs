using Renyi.Core.Agreement;
using Renyi.Core.Estimation;
using Renyi.Core.Estimation.Kernel;
using Renyi.Core.Estimation.Univariate;
using Renyi.Core.Execution;
using Renyi.Core.Inference;
using Renyi.Core.Notes;

namespace Renyi.Core.Reliability;

/// <summary>
/// The reliability of ratings on several occasions. Wild readings are left out, and the rest is the two-way analysis of variance.
/// Subjects are rarely normal, so one far from the rest counts if its own ratings bear it out.
/// </summary>
public sealed unsafe class ReliabilityStudy(FitSettings fitting, double confidenceLevel, Job job)
{
    /// <summary>
    /// Each sample of the source is an occasion, held in x. The outputs have an entry for each rating, and for each subject.
    /// </summary>
    public ReliabilityOutcome Run(StridedSamples source, RowOutputs cells, RowOutputs subjects)
    {
        Require(confidenceLevel is > 0 and < 1, Status.BadLevel);
        Require(source.Count <= Studies.StudySettings.MostCompared, Status.BadStudySize);
        Require(source.Count * source.Rows <= Limit.Cells, Status.TooLarge);
        if (new Studies.Conditions(source).FirstInfinite() is >= 0 and int infinite)
        {
            return new(Status.NonFinite, [StudyNotes.Infinite], infinite);
        }
        using var ratings = new Ratings(source, job);
        (long n, long withGaps) = (0, 0);
        ratings.Readings.ForEachSubject(
            subject => (n, withGaps) = (n + 1, withGaps + (ratings.Readings[subject].Length < source.Count ? 1 : 0)));
        if (ReliabilityNotes.TooFew(source.Count, n, ratings.Readings.All.Length) is { } few)
        {
            return new(Status.TooFew, [few]);
        }
        var medians = new MedianEffects(source, ratings.Readings, job);
        ratings.Take(medians.Find());
        if (Array.FindIndex(ratings.Effects, double.IsNaN) is >= 0 and int unlinked)
        {
            return new(Status.TooFew, [ReliabilityNotes.Unlinked], unlinked);
        }
        ratings.FindWild(fitting);
        ratings.Settle(_ => true);
        ReliabilityOutcome found = Analyse(ratings, source, cells, subjects) with { N = n, WithGaps = withGaps };
        return found.Status == Status.Ok
            ? found with { Notes = ReliabilityNotes.Of(found, ratings.Readings, medians.ThinnestLink, fitting.Alpha) }
            : found;
    }

    private ReliabilityOutcome Analyse(Ratings ratings, StridedSamples source, RowOutputs cells, RowOutputs subjects)
    {
        Replicates readings = ratings.Readings;
        using var means = new NativeBuffer<double>(source.Rows);
        for (long subject = 0; subject < source.Rows; subject++)
        {
            means[subject] = readings.MeanOf(subject).Mean;
        }
        var magnitudes = StridedSamples.OfValues(means.Pointer, source.Rows);
        DifferenceFit fit = DifferenceFitter.Fit(magnitudes, fitting, job);
        if (!fit.HasEstimate)
        {
            return new(fit.Status, [fit.Status == Status.Constant ? ReliabilityNotes.NoSpread : StudyNotes.Overflow]);
        }
        bool IsFlagged(long subject) => fit.Distance(means[subject]) > DifferenceFit.OutlierDistance;
        long wild = readings.All.Length;
        readings.ForEachSubject(subject => wild -= readings.MeanOf(subject).Count);
        var far = new FarSubjects(
            readings, subject => fit.Alpha * fit.Distance(means[subject]) > fitting.Alpha * DifferenceFit.OutlierDistance,
            (double)wild / readings.All.Length, (int)source.Count);
        Components components = ratings.Decompose(far.Counts);
        Within error = components.Error;
        if (!(error.Sd > 8 * Math.Max(Simd.Epsilon, source.Resolution.X) * (Math.Abs(fit.Mean) + fit.Sd + ratings.Effects.Max(Math.Abs))))
        {
            return error.Df > 0 ? new(Status.Constant, [ReliabilityNotes.NoError]) : new(Status.TooFew, [ReliabilityNotes.NoDf]);
        }

        long farButCounted = 0;
        cells.Clear(source.Count * source.Rows);
        subjects.Clear(source.Rows);
        readings.ForEachSubject(subject =>
        {
            double weight = far.Counts(subject) ? 1 : 0;
            farButCounted += weight > 0 && IsFlagged(subject) ? 1 : 0;
            subjects.Write(subject, weight, IsFlagged(subject));
            foreach (ref readonly Replicates.Reading reading in readings[subject])
            {
                cells.Write(reading.Entry, reading.IsWild ? 0 : weight, reading.IsWild);
            }
        });
        double tail = (1 - confidenceLevel) / 2;
        (Estimate icc, Estimate sem) = (components.Agreement(tail), Estimate.OfSd(error.Sd, error.Df, tail));
        return new(Status.Ok, [])
        {
            Icc = icc,
            IccConsistency = components.Consistency(tail),
            IccMean = (components with { OccasionCount = (int)source.Count }).OfMean(icc),
            Sem = sem,
            Mdc = sem.Times(Math.Sqrt(2) * Distributions.NormalCritical(0.025)),
            FlaggedReadings = wild,
            FlaggedSubjects = fit.N - fit.Support,
            FarButCounted = farButCounted,
            IccOfTheRest = farButCounted > 0 ? ratings.Decompose(subject => !IsFlagged(subject)).Icc : icc.Value,
            Alpha = Math.Min(fit.Alpha, readings.Alpha),
        };
    }
}
