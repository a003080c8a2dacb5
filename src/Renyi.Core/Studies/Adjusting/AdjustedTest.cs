using Renyi.Core.Estimation;
using Renyi.Core.Execution;
using Renyi.Core.Inference;
using Renyi.Core.Notes;

namespace Renyi.Core.Studies.Adjusting;

/// <summary>Is x − y the same in every group, for subjects with the same covariates? At α = 0 it is the analysis of covariance.</summary>
public sealed unsafe class AdjustedTest(StudySettings settings, Covariates covariates, bool pools, Job job)
{
    /// <summary>
    /// As <see cref="ChangeTest"/>, to which it leaves a study with nothing to adjust for or to pool. Slopes are never turned into ratios.
    /// </summary>
    public StudyOutcome Run(
        StridedSamples one, long* labels, long count, ContrastSink? changes, ContrastSink? contrasts, ContrastSink? slopes, RowOutputs rows)
    {
        if (covariates.Count == 0 && !pools)
        {
            return new ChangeTest(settings, job).Run(one, labels, count, changes, contrasts, rows);
        }
        Confidence confidence = settings.ConfidenceFor(count, 2), eitherWay = new(settings.ConfidenceLevel, Alternative.TwoSided, 1);
        int terms = covariates.Owners(count).Length;
        using var complete = new NativeBuffer<long>(one.Rows);
        long lacking = KeepComplete(one, labels, covariates, complete.Pointer);
        using var groups = new Groups(one, complete.Pointer, (int)count);
        using var arms = new AdjustedArms(one, groups, covariates, settings, pools, job);
        if (arms.Fit() is { } failure)
        {
            return failure;
        }

        (int first, int second) = settings.Contrasts((int)count).First();
        TestOutcome Overall(AdjustedArms compared) =>
            count == 2 ? compared.Between(first, second, new(0, confidence.Alternative, 1)).Test : compared.Overall();
        Contrast main = count == 2 ? arms.Between(first, second, confidence) : new() { Test = arms.Overall() };
        TestOutcome test = main.Test;
        ContrastTable.Report(ContrastTable.Each((int)count), (arm, _) => arms.Change(arm, eitherWay), settings.Logged, job, changes);
        ContrastTable.Report(
            settings.Contrasts((int)count), (x, y) => count == 2 ? main : arms.Between(x, y, confidence),
            settings.Logged, job, contrasts);
        ContrastTable.Report(ContrastTable.Each(terms), (term, _) => arms.Slope(term, eitherWay), logged: false, job, slopes);
        arms.Write(rows);
        string?[] notes =
        [
            TestNotes.Decided(arms.Classical(test, Overall), test.PValue.Value, settings.Logged),
            .. AdjustedNotes.Of(arms.Fits, terms, lacking, arms.FarCovariates, arms.FarAndAlone, arms.TookLogs),
            .. StudyNotes.OfGroups(arms.Fits, settings.Fitting.Alpha, test.PValue.Value, !settings.Logged && Logs.WouldHelp(one)),
        ];
        return new(settings.Logged ? Logs.AsRatio(test) : test, groups.Rows, notes);
    }

    /// <summary>Copies the labels, with −1 for a subject who lacks anything. Returns how many lack only a covariate.</summary>
    internal static long KeepComplete(StridedSamples one, long* labels, Covariates covariates, long* kept)
    {
        long lacking = 0;
        for (long row = 0; row < one.Rows; row++)
        {
            (double x, double y) = one.Pair(0, row);
            bool hasPair = !double.IsNaN(x) && !double.IsNaN(y), isComplete = covariates.AreComplete(row);
            kept[row] = hasPair && isComplete ? labels[row] : Math.Min(labels[row], -1);
            lacking += hasPair && !isComplete && labels[row] >= 0 ? 1 : 0;
        }
        return lacking;
    }
}
