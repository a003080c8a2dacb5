using Renyi.Core.Estimation;
using Renyi.Core.Estimation.Univariate;
using Renyi.Core.Inference;

namespace Renyi.Core.Notes;

/// <summary>The caveats of the tests of groups and of repeated measures, and why one has no result.</summary>
internal static class StudyNotes
{
    public const string Infinite = "It has an infinite value, perhaps from log(0). Mark that as missing.";

    public const string Overflow =
        "The differences span more than double precision can hold. Rescale the values, or mark fill values as missing.";

    public const string Unlinked = "Fewer than 2 subjects have both it and a condition that the rest can be compared with. "
        + "Leave it out, or check that subjects have the same label under every condition.";

    public const string UnlinkedInGroup =
        "In some group, fewer than 2 subjects have both it and a condition that the rest can be compared with. "
        + "Leave out that condition, or that group.";

    public const string SmallGroup = "Fewer than 2 of its subjects have the same two conditions. Leave it out, or join it to another.";

    public const string NoneLinked =
        "No two conditions have 2 subjects in common. Check how the rows were selected, and that subjects have the same "
        + "label under every condition.";

    public const string AllConstant =
        "The conditions differ by the same amounts in every subject, up to rounding, so there is no spread to test "
        + "against. Check that the columns are not copies of one.";

    private const string LogsOfConditions =
        "The higher the values, the more the conditions differ, so high values get little weight or rule the result. "
        + "Use the option log, which compares them as ratios.";

    /// <summary>The error rates were measured from this size on.</summary>
    private const int EnoughSubjects = 10;

    /// <summary>With 10 subjects a true null gets past this p-value up to 5 times too often, and more so further out.</summary>
    private const double FarTail = 1e-3, EnoughForFarTail = 20;

    private delegate bool Rule(in DifferenceFit fit);

    public static string WhyNoGroup(in DifferenceFit fit) => fit switch
    {
        { Cause: Cause.UnderTwoPairs } =>
            $"It has {(fit.N == 0 ? "no" : "only 1")} complete pair, and each group needs 2. Leave it out, or join it to another.",
        { Cause: Cause.ConstantDifference } => "Its changes are all the same, up to rounding, so their error cannot be estimated. "
            + "Leave it out, or test the means of each other group against that change.",
        { Cause: Cause.Overflow } => Overflow,
        _ => Infinite,
    };

    public static string WhyNoSequence(Cause cause, DifferenceFit[] fits) => cause switch
    {
        Cause.UnderTwoPairs => $"It has {(fits.First(fit => !fit.HasEstimate).N == 0 ? "no" : "only 1")} complete pair, and each "
            + "sequence needs 2. Check the labels, and that subjects have both treatments.",
        Cause.InfiniteX or Cause.InfiniteY => Infinite,
        Cause.Overflow => Overflow,
        _ => "The differences are all the same within each sequence, up to rounding, so there is no spread to test against. Check that "
            + "one column is not a copy of the other.",
    };

    public static string? Regained(int moved, int groups) => moved == 0 ? null
        : $"All groups are weighed by the spread of the most variable one, so {TestNotes.Rows} keep much of their weight, and move the "
            + $"estimate of {moved:N0} of {groups:N0} groups by over a standard error. If they are errors, remove them and test again.";

    public static string? FlaggedApart(long subjects) => subjects == 0 ? null
        : $"{subjects:N0} {(subjects == 1 ? "subject is" : "subjects are")} flagged only between conditions other than the baseline, "
            + "and so not named here. The overall test compares those too. Test without the baseline to see who is flagged there.";

    public static string?[] OfGroups(ReadOnlySpan<DifferenceFit> fits, double alpha, double pValue, bool suggestsLogs) =>
    [
        Some(fits, "groups", (in fit) => fit.N < EnoughSubjects) is { } few
            ? $"In {few} there are fewer than {EnoughSubjects} subjects. Welch's test is then only approximate, so do not lean on a "
                + "p-value near your threshold."
            : null,
        .. Shared(fits, "groups", alpha, pValue),
        suggestsLogs ? TestNotes.Logs : null,
        CommonNotes.Alpha(alpha),
    ];

    public static string?[] OfSequences(ReadOnlySpan<DifferenceFit> fits, double alpha, bool suggestsLogs) =>
        [.. Shared(fits, "sequences", alpha, pValue: 1), suggestsLogs ? TestNotes.Logs : null, CommonNotes.Alpha(alpha)];

    /// <summary>The fits are those of each group's difference of every two conditions.</summary>
    public static string?[] OfGroupedConditions(
        ReadOnlySpan<DifferenceFit> fits, double alpha, double pValue, long subjects, long withGaps, bool suggestsLogs)
    {
        const string Units = "differences of two conditions within a group";
        return
        [
            Some(fits, Units, (in fit) => fit.Status == Status.TooFew) is { } apart
                ? $"In {apart} fewer than 2 subjects have both. The tests compare those conditions through the others."
                : null,
            Some(fits, Units, (in fit) => fit.Sd == 0) is { } constant
                ? $"In {constant} every subject has the same difference, and the tests take it as exact. Check that no column is a "
                    + "copy of another."
                : null,
            Gaps(withGaps, subjects, "each comparison uses all who have its conditions"),
            Some(fits, Units, (in fit) => fit.HasEstimate && fit.N < EnoughSubjects) is { } few
                ? $"In {few} there are fewer than {EnoughSubjects} subjects. The tests are then only approximate, so do not lean on a "
                    + "p-value near your threshold."
                : null,
            .. Shared(fits, Units, alpha, pValue),
            suggestsLogs ? LogsOfConditions : null,
            CommonNotes.Alpha(alpha),
        ];
    }

    public static string?[] OfConditions(
        ReadOnlySpan<DifferenceFit> fits, double alpha, double pValue, long subjects, long withGaps, bool suggestsLogs)
    {
        const string Pairs = "pairs of conditions";
        return
        [
            Some(fits, Pairs, (in fit) => fit.Status == Status.TooFew) is { } apart
                ? $"In {apart} fewer than 2 subjects have both, so such a contrast is missing. The overall test compares those conditions "
                    + "through the others."
                : null,
            Some(fits, Pairs, (in fit) => fit.Status == Status.Constant) is { } constant
                ? $"In {constant} the difference is the same in every subject, so such a contrast has no test, and the overall test takes "
                    + "it as exact. Check that no column is a copy of another."
                : null,
            Gaps(withGaps, subjects, "each contrast uses all who have both of its conditions"),
            withGaps > 0 && Some(fits, Pairs, (in fit) => fit.HasEstimate && fit.N < EnoughSubjects) is { } few
                ? $"In {few} fewer than {EnoughSubjects} subjects have both. The overall test is then only approximate, so try it without "
                    + "the sparse conditions too."
                : null,
            .. Shared(fits, Pairs, alpha, pValue),
            suggestsLogs ? LogsOfConditions : null,
            CommonNotes.Alpha(alpha),
        ];
    }

    private static string? Gaps(long withGaps, long subjects, string what) => withGaps == 0 ? null
        : $"{withGaps:N0} of {subjects:N0} subjects {(withGaps == 1 ? "has" : "have")} a gap, and {what}. "
            + "That misleads if subjects dropped out because of how they were changing, so report why values are missing.";

    private static string?[] Shared(ReadOnlySpan<DifferenceFit> fits, string units, double alpha, double pValue) =>
    [
        alpha > 0 && pValue < FarTail && Some(fits, units, (in fit) => fit.N < EnoughForFarTail) is { } small
            ? $"In {small} there are fewer than {EnoughForFarTail} subjects, so an overall p-value under {FarTail} can be many "
                + "times too small. Report a round bound well above it, not its digits."
            : null,
        Some(fits, units, (in fit) => fit.HasEstimate && fit.Codes > 0) is { } coded
            ? $"In {coded}, subjects with the same value twice, far from the rest, are flagged and have no weight, as with a code "
                + "such as -999. If those are codes, mark them as missing. If they are real, alpha = 0 counts them."
            : null,
        Some(fits, units, (in fit) => TestNotes.FlagsMany(Evidence.Of(fit, alpha))) is { } partial
            ? $"In {partial}, over a tenth of the subjects are flagged, and the estimate mostly describes the rest. {TestNotes.AboutAll}"
            : null,
        Some(fits, units, (in fit) => fit.HasEstimate && fit.Alpha < alpha) is { } lowered
            ? $"In {lowered} the differences were too few or too often tied for alpha = {alpha:G6}, so a lower one was used, which resists "
                + "outliers less. Look at those differences for wild values."
            : null,
    ];

    /// <summary>Such as "2 of 3 groups"; null for none.</summary>
    private static string? Some(ReadOnlySpan<DifferenceFit> fits, string units, Rule holds)
    {
        int found = 0;
        foreach (ref readonly DifferenceFit fit in fits)
        {
            found += holds(fit) ? 1 : 0;
        }
        return found == 0 ? null : $"{found:N0} of {fits.Length:N0} {units}";
    }
}
