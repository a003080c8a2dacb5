using Renyi.Core.Agreement;
using Renyi.Core.Reliability;

namespace Renyi.Core.Notes;

/// <summary>The caveats of a study of reliability, and why one has no result.</summary>
internal static class ReliabilityNotes
{
    public const string Unlinked = "None of its subjects was rated on the other occasions. Leave it out, or check that subjects have the "
        + "same label on every occasion.";

    public const string NoSpread =
        "The ratings have no spread between subjects: every subject has the same mean. An ICC needs subjects who differ.";

    public const string NoError =
        "The ratings have no spread within subjects, beyond a constant for each occasion, so their error cannot be estimated. "
        + "Check that the columns are not copies of one.";

    public const string NoDf =
        "Too few subjects have two ratings to tell their error from the effects of the occasions. Rate more subjects twice.";

    /// <summary>The coverage was measured from this size on.</summary>
    private const int EnoughSubjects = 10;

    public static string? TooFew(long occasions, long subjects, long readings) =>
        occasions < 2 ? "There is only one occasion, and reliability needs two or more. Give a column for each occasion or rater."
        : subjects < 2
            ? $"There is {(subjects == 0 ? "no" : "only one")} subject with a rating, and reliability needs two or more. Give a row for "
                + "each subject."
        : readings == subjects
            ? "No subject has two readings, so their error cannot be estimated. Check that subjects have the same label on every occasion."
        : null;

    public static string?[] Of(ReliabilityOutcome found, Replicates readings, int thinnestLink, double wantedAlpha) =>
    [
        found.FlaggedReadings == 0 ? null
            : $"{found.FlaggedReadings:N0} of {readings.All.Length:N0} ratings {(found.FlaggedReadings == 1 ? "is" : "are")} "
                + "flagged as far from the subject's others, and given no weight. Unless such an error cannot happen in use, report the "
                + "classical figures too. If the errors grow with the magnitude, analyse the logs.",
        found.FarButCounted == 0 || wantedAlpha == 0 ? null
            : $"Subjects far from the rest raise an ICC. Here {found.FarButCounted:N0} of {found.N:N0} "
                + $"{(found.FarButCounted == 1 ? "counts" : "count")}, since real subjects are often skewed"
                + (double.IsFinite(found.IccOfTheRest) ? $"; among the rest, the ICC for agreement is {found.IccOfTheRest:F3}" : "")
                + ". Leave out any who hold a code or a wrong unit, or are not like those whom you will measure. If they belong, the "
                + "ICCs' intervals may be too narrow, since those assume normal subjects.",
        found.FlaggedSubjects == found.FarButCounted ? null
            : $"{found.FlaggedSubjects - found.FarButCounted:N0} of {found.N:N0} subjects "
                + $"{(found.FlaggedSubjects - found.FarButCounted == 1 ? "is" : "are")} far from the rest, with too few different ratings "
                + "to bear that out, and given no weight. Look for a code such as -999. If there is none, report the classical "
                + "figures too.",
        found.WithGaps == 0 ? null
            : $"{found.WithGaps:N0} of {found.N:N0} subjects {(found.WithGaps == 1 ? "has" : "have")} a gap. They count with the ratings "
                + "that they have, so a program that drops them gives other figures.",
        found.WithGaps == 0 || thinnestLink >= 3 ? null
            : "An occasion is linked to others by fewer than 3 subjects, so a wild rating there passes for the occasion's effect, and can "
                + "spoil every figure. Check such ratings by eye.",
        found.Alpha < wantedAlpha || !(readings.TiedShare >= 0.5) ? null
            : $"The ratings of {100 * readings.TiedShare:F0}% of the subjects agree exactly. A wild rating is judged against the "
                + "rest, and may go unflagged, so check that every rating is on the scale.",
        found.Alpha == wantedAlpha ? null
            : $"The ratings were too few or too often tied for alpha = {wantedAlpha:G6}, so {found.Alpha:G6} was used, which resists "
                + "outliers less. Look at the plot.",
        found.Alpha == 0 || found.N >= EnoughSubjects ? null
            : $"With {found.N} subjects an outlier is hard to tell from chance, and the robust intervals may be too narrow. Rely on the "
                + "classical ones.",
        CommonNotes.Alpha(wantedAlpha),
    ];
}
