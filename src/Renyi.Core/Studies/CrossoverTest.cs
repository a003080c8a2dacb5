using Renyi.Core.Estimation;
using Renyi.Core.Execution;
using Renyi.Core.Inference;
using Renyi.Core.Notes;
using Renyi.Core.Studies.Adjusting;

namespace Renyi.Core.Studies;

/// <summary>
/// What a crossover found. The standard deviation of one reading within a subject is that of the logs, if those were analysed.
/// </summary>
public sealed record CrossoverOutcome(StudyOutcome Treatment, StudyOutcome Period, double WithinSd = double.NaN, double Cv = double.NaN);

/// <summary>
/// A crossover of two treatments in two periods. Sequence 0 has x first, so its mean of x − y is the treatment effect plus the first
/// period less the second; that of sequence 1 is the treatment effect minus that. The variance is pooled, as in the classical analysis.
/// </summary>
public sealed unsafe class CrossoverTest(StudySettings settings, Interval? margin, Job job)
{
    public CrossoverOutcome Run(StridedSamples one, long* sequences, ContrastSink? changes, RowOutputs rows)
    {
        Confidence confidence = settings.ConfidenceFor(2, 2), eitherWay = new(settings.ConfidenceLevel, Alternative.TwoSided, 1);
        Interval tested = margin is { } given ? Margin(given) : default;
        using var complete = new NativeBuffer<long>(one.Rows);
        AdjustedTest.KeepComplete(one, sequences, default, complete.Pointer);
        using var groups = new Groups(one, complete.Pointer, 2);
        using var arms = new AdjustedArms(one, groups, default, settings, pools: true, job);
        if (arms.Fit() is { } obstacle)
        {
            StudyOutcome failure = obstacle with { Part = Part.Sequence, Notes = [StudyNotes.WhyNoSequence(obstacle.Cause, arms.Fits)] };
            return new(failure, failure);
        }

        TestOutcome Treatment(AdjustedArms fitted, Confidence wanted) => fitted.Test([(0, 0.5), (1, 0.5)], wanted, tested);
        TestOutcome treatment = Treatment(arms, confidence), period = arms.Test([(0, 0.5), (1, -0.5)], eitherWay);
        ContrastTable.Report(ContrastTable.Each(2), (sequence, _) => arms.Change(sequence, eitherWay), settings.Logged, job, changes);
        arms.Write(rows);
        ClassicalAnswer? classical = arms.Classical(
            treatment, plain => Treatment(plain, new(0, confidence.Alternative, 1)), margin != null);
        string?[] notes =
        [
            TestNotes.Decided(classical, treatment.PValue.Value, settings.Logged, isMargin: margin != null),
            .. StudyNotes.OfSequences(arms.Fits, settings.Fitting.Alpha, !settings.Logged && Logs.WouldHelp(one)),
        ];
        StudyOutcome Shown(TestOutcome test, string?[] said) => new(settings.Logged ? Logs.AsRatio(test) : test, groups.Rows, said);
        double sd = arms.PooledSd / Math.Sqrt(2);
        return new(
            Shown(treatment, notes), Shown(period, []), sd, settings.Logged ? Math.Sqrt(Math.Exp(sd * sd) - 1) : sd / MeanLevel(one, arms));
    }

    // NaN unless every reading that is not flagged is positive.
    private static double MeanLevel(StridedSamples one, AdjustedArms arms)
    {
        double sum = 0, total = 0;
        arms.ForEachSubject((row, weight, isFlagged) =>
        {
            (double x, double y) = one.Pair(0, row);
            (sum, total) = (sum + (!isFlagged && Math.Min(x, y) <= 0 ? double.NaN : weight * ((0.5 * x) + (0.5 * y))), total + weight);
        });
        return sum > 0 ? sum / total : double.NaN;
    }

    private Interval Margin(Interval given)
    {
        Require(settings.Alternative == Alternative.TwoSided, Status.NoEquivalenceTest);
        Interval ends = settings.Logged ? new(Math.Log(given.Low), Math.Log(given.High)) : given;
        Require(ends.Low < ends.High && (double.IsFinite(ends.Low) || double.IsFinite(ends.High)), Status.BadMargin);
        return ends;
    }
}
