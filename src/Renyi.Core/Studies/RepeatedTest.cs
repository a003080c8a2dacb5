using Renyi.Core.Estimation;
using Renyi.Core.Estimation.Univariate;
using Renyi.Core.Execution;
using Renyi.Core.Inference;
using Renyi.Core.Notes;

namespace Renyi.Core.Studies;

/// <summary>Do repeated measures differ? The difference of every two conditions is fitted alone, on the subjects that have both.</summary>
public sealed unsafe class RepeatedTest(StudySettings settings, Job job)
{
    /// <summary>
    /// Each sample of the source is a condition, held in x. The weights and outliers have an entry for each subject, contrast
    /// after contrast, and may be null.
    /// </summary>
    public StudyOutcome Run(StridedSamples source, ContrastSink? contrasts, double* weights, byte* outliers)
    {
        Confidence confidence = settings.ConfidenceFor(source.Count, 3);
        var conditions = new Conditions(source);
        Require(conditions.PairCount * conditions.Subjects <= Limit.StudyCells, Status.TooLarge);
        if (conditions.FirstInfinite() is >= 0 and int infinite)
        {
            return StudyOutcome.Failed(Status.NonFinite, Cause.InfiniteX, infinite, StudyNotes.Infinite, Part.Condition);
        }

        using var fits = new NativeBuffer<DifferenceFit>(conditions.PairCount);
        FitEach(conditions, settings.Fitting, fits);
        if (Obstacle(conditions, fits) is { } failure)
        {
            return failure;
        }

        double alpha = settings.Fitting.Alpha;
        Contrast Between(int x, int y)
        {
            // A fit of y − x is that of x − y, with the other sign.
            using var sample = new DifferenceSample(conditions.Pair(x, y), alpha, job);
            return Contrast.Of(
                x, y, sample, fits[conditions.PlaceOf(x, y)] is var fit && x < y ? fit : fit with { Mean = -fit.Mean }, confidence);
        }
        ContrastTable.Report(settings.Contrasts(conditions.Count), Between, settings.Logged, job, contrasts);
        if (weights != null || outliers != null)
        {
            Weigh(conditions, fits, weights, outliers);
        }
        (long used, long withGaps) = conditions.CountSubjects(job, least: 2);
        TestOutcome test = Overall(conditions, fits, alpha);
        string?[] notes =
        [
            TestNotes.Decided(Classical(conditions, fits), test.PValue.Value, settings.Logged),
            StudyNotes.FlaggedApart(CountFlaggedApart(conditions, fits)),
            .. StudyNotes.OfConditions(
                fits.Span, alpha, test.PValue.Value, used, withGaps, suggestsLogs: !settings.Logged && conditions.LogsWouldHelp()),
        ];
        return new(test, used, notes);
    }

    private void FitEach(Conditions conditions, FitSettings fitting, NativeBuffer<DifferenceFit> fits)
    {
        job.Plan((double)conditions.PairCount * conditions.Subjects);
        foreach ((int i, (int x, int y)) in conditions.Pairs.Index())
        {
            fits[i] = DifferenceFitter.Fit(conditions.Pair(x, y), fitting, job);
        }
    }

    // Each difference is weighed as its own test of means weighs it.
    private TestOutcome Overall(Conditions conditions, NativeBuffer<DifferenceFit> fits, double alpha)
    {
        double unit = Enumerable.Range(0, conditions.PairCount).Max(i => fits[i].HasEstimate ? fits[i].Sd : 0);
        using var sums = new AnovaSums(conditions.PairCount, [0, conditions.Subjects], unit);
        using var shares = new NativeBuffer<double>(conditions.Subjects);
        foreach ((int i, (int x, int y)) in conditions.Pairs.Index())
        {
            job.Poll();
            if (DifferenceFitter.WithConstant(fits[i], conditions.Pair(x, y), alpha) is { HasEstimate: true } fit)
            {
                using var sample = new DifferenceSample(conditions.Pair(x, y), alpha, job);
                WeightedMean mean = fit.Sd == 0 ? default : sample.Weigh(fit, Dispute.With(-2 * fit.Mean), shares.Span);
                sums.Add(i, fit.N, [mean with { Shift = fit.Mean + mean.Shift }], shares.Span);
            }
        }
        return sums.Test(comparesGroups: false, conditions.Count - 1, alpha, job);
    }

    private ClassicalAnswer? Classical(Conditions conditions, NativeBuffer<DifferenceFit> fits)
    {
        if (!Enumerable.Range(0, conditions.PairCount).Any(i => fits[i].HasEstimate && fits[i].Counted < fits[i].N))
        {
            return null;
        }
        using var plain = new NativeBuffer<DifferenceFit>(conditions.PairCount);
        FitEach(conditions, new(0), plain);
        return Obstacle(conditions, plain) != null ? null : new(double.NaN, Overall(conditions, plain, 0).PValue.Value, false);
    }

    // The subjects that lose weight in the overall test, though no reported contrast flags them.
    private long CountFlaggedApart(Conditions conditions, NativeBuffer<DifferenceFit> fits)
    {
        const byte Reported = 1, Apart = 2;
        if (settings.Baseline is not int baseline)
        {
            return 0;
        }
        using NativeBuffer<byte> flags = new(conditions.Subjects), marks = new(conditions.Subjects);
        marks.Span.Clear();
        foreach ((int i, (int x, int y)) in conditions.Pairs.Index())
        {
            TestWeights.Compute(conditions.Pair(x, y), _ => Evidence.Of(fits[i], settings.Fitting.Alpha), null, null, flags.Pointer, job);
            for (long row = 0; row < conditions.Subjects; row++)
            {
                marks[row] |= (byte)(flags[row] * (x == baseline || y == baseline ? Reported : Apart));
            }
        }
        return marks.Span.Count(Apart);
    }

    // A contrast may be missing, so long as the others still compare every condition.
    private static StudyOutcome? Obstacle(Conditions conditions, NativeBuffer<DifferenceFit> fits)
    {
        IEnumerable<int> places = Enumerable.Range(0, conditions.PairCount);
        int unlinked = conditions.FirstUnlinked((x, y) => fits[conditions.PlaceOf(x, y)].Status != Status.TooFew);
        return places.Any(i => fits[i].Status == Status.NonFinite)
            ? StudyOutcome.Failed(Status.NonFinite, Cause.Overflow, -1, StudyNotes.Overflow)
            : places.All(i => fits[i].Status == Status.TooFew)
                ? StudyOutcome.Failed(Status.TooFew, Cause.UnderTwoPairs, -1, StudyNotes.NoneLinked)
            : unlinked >= 0 ? StudyOutcome.Failed(Status.TooFew, Cause.UnderTwoPairs, unlinked, StudyNotes.Unlinked, Part.Condition)
            : !places.Any(i => fits[i].HasEstimate)
                ? StudyOutcome.Failed(Status.Constant, Cause.ConstantDifference, -1, StudyNotes.AllConstant)
            : null;
    }

    private void Weigh(Conditions conditions, NativeBuffer<DifferenceFit> fits, double* weights, byte* outliers)
    {
        long at = 0;
        foreach ((int x, int y) in settings.Contrasts(conditions.Count))
        {
            var evidence = Evidence.Of(fits[conditions.PlaceOf(x, y)], settings.Fitting.Alpha);
            TestWeights.Compute(
                conditions.Pair(Math.Min(x, y), Math.Max(x, y)), _ => evidence, null, weights == null ? null : weights + at,
                outliers == null ? null : outliers + at, job);
            at += conditions.Subjects;
        }
    }
}
