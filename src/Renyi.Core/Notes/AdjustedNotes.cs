using Renyi.Core.Estimation.Univariate;

namespace Renyi.Core.Notes;

/// <summary>The caveats of a test with covariates, and why one cannot be used.</summary>
internal static class AdjustedNotes
{
    public const string Constant = "It is the same for every subject in the test, so there is nothing to adjust for. Leave it out.";

    public const string IsGroup = "It is the same throughout each group, so its effect cannot be told from theirs. Leave it out.";

    public const string Repeats =
        "It repeats the groups or the covariates before it, or a sum of them, so its effect cannot be told from theirs. Leave it out.";

    public const string EmptyCategory = "One of its categories has no complete subject. Number only the categories that occur.";

    public const string AllFar =
        "Every subject in it has a covariate far from the rest. Check the covariates for codes such as -999, and mark those as missing.";

    public const string WildAndAlone = "One of its categories has a single subject, whose change is millions of times the others'. Mark "
        + "that value as missing, or join the category to another.";

    public const string NoResidual =
        "The covariates fix every change exactly, so there is no spread to test against. Check that the outcome is not among them.";

    /// <summary>With fewer subjects for each term, the error rate was not measured.</summary>
    private const int EnoughForEachTerm = 4;

    public static string TooMany(long subjects, int groups, int terms) =>
        $"With it there are more covariates than the subjects can carry: {subjects:N0} in {groups:N0} groups allow "
            + $"{Math.Max(subjects - (2 * groups), 0):N0} "
        + $"terms, and there are {terms:N0}. Each category of a covariate but its first is a term. Use fewer covariates, or join "
        + "categories.";

    public static string?[] Of(DifferenceFit[] fits, int terms, long lacking, long far, int alone, bool tookLogs) =>
    [
        lacking == 0 ? null
            : $"{lacking:N0} {(lacking == 1 ? "subject lacks" : "subjects lack")} a covariate, and "
                + $"{(lacking == 1 ? "was" : "were")} left out. Compare the result without that covariate, which keeps them.",
        far == 0 ? null
            : $"{far:N0} {(far == 1 ? "subject has" : "subjects have")} a covariate far from the rest, and so little weight. They are "
                + $"among {TestNotes.Rows}. The adjusted means are at the average of the others' covariates. If the covariate is skewed "
                + "and not wrong, adjust for its log.",
        alone == 0 ? null
            : $"{alone:N0} {(alone == 1 ? "subject has" : "subjects have")} a change far from the rest, and no other in the same category "
                + $"of a covariate. They are among {TestNotes.Rows}. That moves the adjusted means and the slopes, but no contrast. Join "
                + "such a category to another.",
        fits.Sum(fit => fit.N) >= EnoughForEachTerm * terms ? null
            : $"There are fewer than {EnoughForEachTerm} subjects for each term of the covariates, so an outlier can hide in the slopes. "
                + "Use fewer covariates.",
        tookLogs ? "A covariate is one of the two measurements, so its log is adjusted for, as theirs are analysed." : null,
    ];
}
