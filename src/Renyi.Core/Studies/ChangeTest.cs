using Renyi.Core.Estimation;
using Renyi.Core.Estimation.Univariate;
using Renyi.Core.Execution;
using Renyi.Core.Inference;
using Renyi.Core.Notes;

namespace Renyi.Core.Studies;

/// <summary>Is x − y the same in every group? Each group's differences are fitted alone, and Welch's test compares the fits.</summary>
public sealed unsafe class ChangeTest(StudySettings settings, Job job)
{
    /// <summary>
    /// Every group must have an estimate, since a test of the others would answer another question. The weights and outliers have
    /// an entry for each row, and may be null.
    /// </summary>
    public StudyOutcome Run(StridedSamples one, long* labels, long count, ContrastSink changes, ContrastSink contrasts, double* weights, byte* outliers)
    {
        Confidence confidence = settings.ConfidenceFor(count, 2);
        double alpha = settings.Fitting.Alpha;
        using var groups = new Groups(one, labels, (int)count);
        job.Plan(groups.Rows);
        var fits = new DifferenceFit[count];
        for (int group = 0; group < count; group++)
        {
            DifferenceFit fit = fits[group] = DifferenceFitter.Fit(groups.Sample(group), settings.Fitting, job);
            if (!fit.HasEstimate)
            {
                return StudyOutcome.Failed(fit.Status, fit.Cause, group, StudyNotes.WhyNoGroup(fit));
            }
        }

        GroupMean[] means = Array.ConvertAll(fits, fit => GroupMean.Of(fit));
        Contrast Between(int x, int y) => new(
            x, y, fits[x].N + fits[y].N, fits[x].Support + fits[y].Support, Math.Min(fits[x].Alpha, fits[y].Alpha), Cause.None,
            Welch.OfTwo(means[x], means[y], alpha, confidence));
        var eitherWay = new Confidence(settings.ConfidenceLevel, Alternative.TwoSided, 1);
        int bounds = ContrastTable.Report(
            Enumerable.Range(0, fits.Length).Select(group => (group, group)), (group, _) => Contrast.Of(group, group, fits[group], eitherWay),
            settings.Logged, job, changes);
        ContrastTable.Report(settings.Contrasts(fits.Length), Between, settings.Logged, job, contrasts);
        if (weights != null || outliers != null)
        {
            Weigh(groups, fits, weights, outliers);
        }

        (int first, int second) = settings.Contrasts(fits.Length).First();
        TestOutcome test = count == 2 ? Between(first, second).Test : Welch.OfMany(means, alpha);
        string?[] notes = StudyNotes.OfGroups(fits, alpha, test.PValue.Value, bounds, suggestsLogs: !settings.Logged && Logs.WouldHelp(one));
        return new(settings.Logged ? Logs.AsRatio(test) : test, fits.Sum(fit => fit.N), notes);
    }

    private void Weigh(Groups groups, DifferenceFit[] fits, double* weights, byte* outliers)
    {
        using var sortedWeights = new NativeBuffer<double>(groups.Rows);
        using var sortedOutliers = new NativeBuffer<byte>(groups.Rows);
        for (int group = 0; group < fits.Length; group++)
        {
            var evidence = Evidence.Of(fits[group], settings.Fitting.Alpha);
            long start = groups.Start(group);
            TestWeights.Compute(groups.Sample(group), _ => evidence, null, sortedWeights.Pointer + start, sortedOutliers.Pointer + start, job);
        }
        groups.Unsort(sortedWeights, weights, double.NaN);
        groups.Unsort(sortedOutliers, outliers, (byte)0);
    }
}
