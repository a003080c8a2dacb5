using Renyi.Core.Estimation;
using Renyi.Core.Estimation.Univariate;
using Renyi.Core.Execution;
using Renyi.Core.Inference;
using Renyi.Core.Notes;

namespace Renyi.Core.Studies;

/// <summary>
/// Do the groups take different courses over the conditions? The settings' baseline is the group that the others are set against.
/// </summary>
public sealed unsafe class GroupedRepeatedTest(StudySettings settings, Job job)
{
    /// <summary>Each condition's mean in each group, condition after condition. Without labels, all subjects are one group.</summary>
    public void Means(StridedSamples source, long* labels, long count, ContrastSink? sink)
    {
        Require(count is >= 1 and <= StudySettings.MostCompared && source.Count <= StudySettings.MostCompared, Status.BadStudySize);
        var confidence = new Confidence(settings.ConfidenceLevel, Alternative.TwoSided, 1);
        var visits = new GroupedVisits(new(source), labels, (int)count, settings.Fitting, job);
        Report(visits, Enumerable.Range(0, (int)source.Count), null, [.. ContrastTable.Each((int)count)],
            (arms, group, _) => arms.Change(group, confidence), sink);
    }

    /// <summary>
    /// Gives the interaction, and the effects of the conditions and of the groups. The contrasts are of the values under each condition, or
    /// of the changes since one. The outputs for rows have an entry for each subject, condition after condition.
    /// </summary>
    public StudyOutcome[] Run(StridedSamples source, long* labels, long count, int? since, ContrastSink? contrasts, RowOutputs cells)
    {
        Confidence confidence = settings.ConfidenceFor(count, 2);
        Require(source.Count is >= 2 and <= StudySettings.MostCompared, Status.BadStudySize);
        Require(since == null || (since >= 0 && since < source.Count), Status.BadBaseline);
        var conditions = new Conditions(source);
        (int X, int Y)[] compared = [.. settings.Contrasts((int)count)];
        Require(2 * conditions.PairCount * conditions.Subjects <= Limit.StudyCells, Status.TooLarge);
        long rows = Math.Max(compared.Length * source.Count, count * (conditions.PairCount + conditions.Count));
        Require(rows <= Limit.GroupedRows, Status.TooLarge);
        if (conditions.FirstInfinite() is >= 0 and int infinite)
        {
            return Failed(StudyOutcome.Failed(Status.NonFinite, Cause.InfiniteX, infinite, StudyNotes.Infinite, Part.Condition));
        }

        var visits = new GroupedVisits(conditions, labels, (int)count, settings.Fitting, job);
        using var fits = new NativeBuffer<DifferenceFit>(count * (conditions.PairCount + conditions.Count));
        using var marks = new CellMarks(conditions, cells, job);
        int Place(int x, int? y) => (int)count * (y is int other ? conditions.PlaceOf(x, other) : conditions.PairCount + x);
        Effects found = visits.Test((x, y, groups, arms) =>
        {
            arms.Own.CopyTo(fits.Span[Place(x, y)..]);
            marks.Add(x, y, groups, arms.Own, settings.Fitting.Alpha);
        });
        if (Obstacle(conditions, (int)count, (x, y, group) => fits[Place(x, y) + group], found.Interaction) is { } failure)
        {
            return Failed(failure);
        }
        marks.Finish();
        IEnumerable<int> shown = Enumerable.Range(0, conditions.Count).Where(condition => condition != since);
        Report(visits, shown, since, compared, (arms, x, y) => arms.Between(x, y, confidence), contrasts);

        bool hasFlags = Enumerable.Range(0, fits.Span.Length).Any(i => fits[i].HasEstimate && fits[i].Counted < fits[i].N);
        Effects? plain = hasFlags ? new GroupedVisits(conditions, labels, (int)count, new(0), job).Test((_, _, _, _) => { }) : null;
        string? Decided(Func<Effects, TestOutcome> effect, string name) => plain == null ? null
            : TestNotes.Decided(ClassicalAnswer.Beside(effect(found), effect(plain)), effect(found).PValue.Value, false, result: name);
        (long used, long withGaps) = conditions.CountSubjects(job, least: 1, labels);
        string?[] notes =
        [
            Decided(each => each.Interaction, "test of the interaction"), Decided(each => each.OfConditions, "test of the conditions"),
            Decided(each => each.OfGroups, "test of the groups"),
            .. StudyNotes.OfGroupedConditions(
                fits.Span[..Place(0, null)], settings.Fitting.Alpha, found.Interaction.PValue.Value, used, withGaps,
                !settings.Logged && conditions.LogsWouldHelp()),
        ];
        return [new(found.Interaction, used, notes), new(found.OfConditions, used, []), new(found.OfGroups, used, [])];
    }

    private static StudyOutcome[] Failed(StudyOutcome failure) => [failure, failure, failure];

    // A difference may be missing, so long as those that every group has still compare every condition.
    private static StudyOutcome? Obstacle(
        Conditions conditions, int count, Func<int, int, int, DifferenceFit> fitOf, in TestOutcome interaction)
    {
        int[] groups = [.. Enumerable.Range(0, count)];
        int small = Array.FindIndex(groups, group => conditions.Pairs.All(pair => fitOf(pair.X, pair.Y, group).Status == Status.TooFew));
        int unlinked = conditions.FirstUnlinked((x, y) => groups.All(group => fitOf(x, y, group).HasEstimate));
        return conditions.Pairs.Any(pair => groups.Any(group => fitOf(pair.X, pair.Y, group).Status == Status.NonFinite))
            ? StudyOutcome.Failed(Status.NonFinite, Cause.Overflow, -1, StudyNotes.Overflow)
            : small >= 0 ? StudyOutcome.Failed(Status.TooFew, Cause.UnderTwoPairs, small, StudyNotes.SmallGroup)
            : unlinked >= 0 ? StudyOutcome.Failed(Status.TooFew, Cause.UnderTwoPairs, unlinked, StudyNotes.UnlinkedInGroup, Part.Condition)
            : interaction.Status != Status.Ok ? StudyOutcome.Failed(Status.Constant, Cause.ConstantDifference, -1, StudyNotes.AllConstant)
            : null;
    }

    private void Report(GroupedVisits visits, IEnumerable<int> conditions, int? since, (int X, int Y)[] compared,
        Func<Arms, int, int, Contrast> test, ContrastSink? sink)
    {
        if (sink == null)
        {
            return;
        }
        using var rows = new NativeBuffer<Contrast>(conditions.Count() * compared.Length);
        foreach ((int i, int condition) in conditions.Index())
        {
            visits.With(condition, since, (_, arms) =>
            {
                Crew.ForEach(job, compared.Length, ContrastTable.WorkPerRow,
                    j => rows[(i * compared.Length) + j] = test(arms, compared[j].X, compared[j].Y));
                return 0;
            });
        }
        ContrastTable.Report(rows.Span, settings.Logged, sink);
    }
}
