using Renyi.Core.Estimation;
using Renyi.Core.Estimation.Univariate;
using Renyi.Core.Execution;
using Renyi.Core.Inference;
using Renyi.Core.Inference.Hypotheses;
using Renyi.Core.Inference.Weighted;
using Renyi.Core.Notes;

namespace Renyi.Core.Studies.Adjusting;

/// <summary>The groups of a trial in one <see cref="Regression"/>, with slopes that they share. All their subjects are complete.</summary>
internal sealed unsafe class AdjustedArms(
    StridedSamples one, Groups groups, Covariates covariates, StudySettings settings, bool pools, Job job) : IDisposable
{
    private readonly FitSettings fitting = settings.Fitting;
    private Design? design;
    private Subjects? subjects;
    private Regression? regression;

    /// <summary>Each group's own fit, but with the regression's α and support.</summary>
    public DifferenceFit[] Fits { get; private set; } = [];

    /// <summary>The subjects whose covariates alone get them flagged.</summary>
    public long FarCovariates { get; private set; }

    public int FarAndAlone => subjects!.FarAndAlone.Count;

    public bool TookLogs => subjects!.TookLogs;

    /// <summary>Of a change, about its fitted value.</summary>
    public double PooledSd => regression!.PooledSd * subjects!.Unit;

    /// <summary>Null, or else why there is no fit.</summary>
    public StudyOutcome? Fit()
    {
        int[] owners = covariates.Owners(groups.Count);
        DifferenceFit[] own = groups.FitEach(fitting, job);
        Fits = pools && own.Any(fit => fit.HasEstimate) ? Arms.WithConstants(groups, own, fitting.Alpha) : own;
        if (StudyOutcome.OfFailedGroup(Fits) is { } noGroup)
        {
            return noGroup;
        }
        design = new(Array.ConvertAll(Fits, fit => fit.N), owners.Length);
        subjects = new(one, groups, Fits, covariates, design, fitting.Alpha, job);
        if (subjects.AddCovariates(fitting, settings.Logged) is { } noCovariate)
        {
            return noCovariate;
        }
        regression = new(design, job);
        if (!regression.Fit((Lanes*)subjects.Changes, (Lanes*)subjects.Rough, fitting with { Alpha = Fits.Min(fit => fit.Alpha) }))
        {
            int column = regression.Last.Root.RepeatedColumn;
            return column < 0 ? StudyOutcome.Failed(Status.Constant, Cause.None, -1, AdjustedNotes.NoResidual)
                : column < groups.Count ? StudyOutcome.Failed(Status.TooFew, Cause.None, column, AdjustedNotes.AllFar)
                : StudyOutcome.Failed(
                    Status.Collapsed, Cause.Collinear, owners[column - groups.Count], AdjustedNotes.Repeats, Part.Covariate);
        }
        Fits = [.. Fits.Select((fit, group) => fit with { Alpha = regression.Alpha, Support = Count(group, slot => !IsFlagged(slot)) })];
        FarCovariates = Enumerable.Range(0, Fits.Length).Sum(group =>
            Count(group,
                slot => double.IsFinite(design.Penalty(slot)) && design.Penalty(slot) > fitting.Alpha * DifferenceFit.OutlierDistance));
        return null;
    }

    /// <summary>The test that a sum of the groups' adjusted means, each times its factor, is 0 or lies within a margin.</summary>
    public TestOutcome Test(ReadOnlySpan<(int Group, double Factor)> terms, in Confidence confidence, Interval margin = default)
    {
        double[] sum = new double[design!.Columns];
        foreach ((int group, double factor) in terms)
        {
            sum[group] = factor;
        }
        return Test(sum, sum.Sum() * subjects!.Origin, subjects.Unit, confidence, margin);
    }

    public Contrast Change(int arm, in Confidence confidence) => Row(arm, arm, [Fits[arm]], Test([(arm, 1)], confidence));

    public Contrast Between(int x, int y, in Confidence confidence) => Row(x, y, [Fits[x], Fits[y]], Test([(x, 1), (y, -1)], confidence));

    /// <summary>For each unit of a number, or for a category against the first.</summary>
    public Contrast Slope(int term, in Confidence confidence)
    {
        double[] sum = new double[design!.Columns];
        sum[design.Groups + term] = 1;
        return Row(term, term, Fits, Test(sum, 0, subjects!.Unit / subjects.Units[design.Groups + term], confidence, default));
    }

    /// <summary>The F test that all adjusted means are equal.</summary>
    public TestOutcome Overall()
    {
        double[][] sums = Array.ConvertAll([.. Enumerable.Range(1, design!.Groups - 1)], group =>
            Enumerable.Range(0, design.Columns).Select(column => column == group ? 1.0 : column == 0 ? -1 : 0).ToArray());
        using var test = new LinearTest(regression!, sums, pools, job);
        return StudyOutcome.OfF(test.At(Array.ConvertAll(sums, sum => -InverseRoot.Dot(sum, regression!.Coefficients))), fitting.Alpha);
    }

    /// <summary>The same test at α = 0, beside its robust outcome; null unless some subject is flagged.</summary>
    public ClassicalAnswer? Classical(in TestOutcome robust, Func<AdjustedArms, TestOutcome> test, bool isMargin = false)
    {
        using var plain = new AdjustedArms(one, groups, covariates, settings with { Fitting = new(0) }, pools, job);
        return fitting.Alpha > 0 && Fits.Any(fit => fit.Support < fit.N) && plain.Fit() == null
            ? ClassicalAnswer.Beside(robust, test(plain), isMargin)
            : null;
    }

    public void Write(RowOutputs rows)
    {
        if (rows.AreWanted)
        {
            rows.Clear(one.Rows);
            ForEachSubject(rows.Write);
        }
    }

    /// <summary>Calls back with the row, weight and flag of each subject.</summary>
    public void ForEachSubject(Action<long, double, bool> visit)
    {
        for (long slot = 0; slot < design!.Slots; slot++)
        {
            if (subjects!.Rows[slot] >= 0)
            {
                visit(subjects.Rows[slot], ((double*)regression!.Last.Weights)[slot], IsFlagged(slot));
            }
        }
    }

    public void Dispose()
    {
        regression?.Dispose();
        subjects?.Dispose();
        design?.Dispose();
    }

    private static Contrast Row(int x, int y, DifferenceFit[] fits, in TestOutcome test) =>
        new(x, y, fits.Sum(fit => fit.N), fits.Sum(fit => fit.Support), fits[0].Alpha, Cause.None, test);

    private TestOutcome Test(double[] sum, double origin, double unit, in Confidence confidence, Interval margin)
    {
        using var test = new LinearTest(regression!, [sum], pools, job);
        double estimate = origin + (unit * InverseRoot.Dot(sum, regression!.Coefficients));
        Tested At(double value) => new((value - estimate) / unit, test.At([(value - estimate) / unit]));
        double df = test.At([0]).Df, error = test.Error * regression.ErrorGrowth;
        Tested low = At(margin.Low), high = margin.Low < margin.High ? At(margin.High) : low;
        Interval places = !confidence.IsWanted ? Interval.None
            : regression.Alpha == 0 ? confidence.Margins(error, df)
            : Inversion.Of(test, new(error, low, high, Ranges.Real), confidence);
        (Statistic statistic, PValue p, Interval sides) =
            new MeanTest(margin.Low, margin.High, confidence).Judge(low.Statistic, high.Statistic);
        var interval = new Interval(estimate + (unit * places.Low), estimate + (unit * places.High));
        return new(Status.Ok, MeanTest.MethodAt(fitting.Alpha), statistic, p, new(estimate), interval, unit * error) { Sides = sides };
    }

    private bool IsFlagged(long slot) => subjects!.FarAndAlone.Contains(slot)
        || regression!.Distance(slot)
        + (design!.Penalty(slot) > 0 ? design.Penalty(slot) / fitting.Alpha : 0) > DifferenceFit.OutlierDistance;

    private long Count(int group, Func<long, bool> holds)
    {
        long count = 0;
        for (long slot = design!.FirstSlot(group); slot < design.FirstSlot(group) + design.Sizes[group]; slot++)
        {
            count += holds(slot) ? 1 : 0;
        }
        return count;
    }
}
