using Renyi.Core.Inference;
using Renyi.Core.Inference.Procedures;

namespace Renyi.Core.Notes;

/// <summary>
/// The caveats of one sample's default test, which analyses built on the differences share. Each is null when there is nothing to say.
/// </summary>
public static class TestNotes
{
    /// <summary>A wrapper puts the rows' labels after these words.</summary>
    public const string Rows = "the flagged rows";

    public const string Logs = "The higher the values, the more x and y differ, so high values get little weight or rule the result. "
        + "Use the option log, which compares them as ratios.";

    public const string AboutAll = "If they are real and not errors, report them, and give the classical result beside this one.";

    /// <summary>The significance level at which two answers are compared.</summary>
    private const double Level = 0.05;

    /// <summary>
    /// The estimate's own error rejects at this level where the test does not reject at all. That of a spread is less sure.
    /// </summary>
    private const double Clearly = 0.01, ClearlyForSpreads = 1e-4;

    public static bool FlagsMany(in Evidence used) =>
        used.HasEstimate && (used.Basis == Basis.Both ? used.WantedAlpha : used.Alpha) > 0 && 10 * (used.N - used.Support) > used.N;

    /// <summary>Whether the classical answer leads to another conclusion.</summary>
    public static bool Differs(ClassicalAnswer? classical, double pValue) =>
        classical is { PValue: >= 0 } other && pValue >= 0 && (other.HasOtherSign || other.PValue < Level != pValue < Level);

    public static string? Decided(in Evidence used, double pValue) => !used.HasEstimate ? null
        : Decided(used.Classical, pValue, used.Logged && used.Basis == Basis.Differences, isMargin: used.OfMean is { Null: double.NaN });

    public static string? Decided(ClassicalAnswer? classical, double pValue, bool ofLogs, bool isMargin = false, string? result = null)
    {
        if (!Differs(classical, pValue))
        {
            return null;
        }
        (double estimate, double p, _) = classical!.Value;
        string verdict = isMargin ? $"equivalence is {(p < Level ? "" : "not ")}shown" : $"the null is {(p < Level ? "" : "not ")}rejected";
        string value = double.IsNaN(estimate) ? "" : $"the estimate is {Rounded(ofLogs ? Math.Exp(estimate) : estimate, 3)}, and ";
        string subject = result != null ? $"The {result}" : p < Level == pValue < Level ? "The direction of this result" : "This result";
        return $"{subject} rests on {Rows} losing weight. With their full weight "
            + $"{value}{verdict} at 5% (classical p {(p < 1e-300 ? "< 1e-300" : "= " + Rounded(p, 2))}). {AboutAll}";
    }

    /// <summary>What a test of equivalence shows, at the significance level that agrees with its interval.</summary>
    public static string Verdict(double pValue, double confidenceLevel)
    {
        Require(confidenceLevel is > 0 and < 1, Status.BadLevel);
        Require(pValue is >= 0 and <= 1, Status.BadPvalue);
        double level = (1 - confidenceLevel) / 2;
        string finding = pValue < level
            ? "lies within the margin: the means are equivalent"
            : "does not lie within the margin: equivalence is not shown";
        return $"The {100 * confidenceLevel:g6}% interval {finding}, at the {100 * level:g6}% level.";
    }

    /// <summary>Whether the bulk alone would reject a null that the test does not.</summary>
    public static bool Reaches(in Evidence used, double pValue) =>
        used.HasEstimate && pValue >= Level && used.BulkPValue < (used.Basis == Basis.Differences ? Clearly : ClearlyForSpreads);

    public static string? Reach(in Evidence used, double pValue) => !Reaches(used, pValue) ? null
        : (used.Basis == Basis.Differences
            ? $"The estimate describes one cluster of the differences, and {Rows} lie towards the null or beyond it. "
            : $"The estimate describes the bulk of the pairs, and {Rows} would be less extreme if the null were true. ")
            + "They count in the test of that null, which is not rejected, so the interval reaches out to hold it. Look at the plot. "
            + "If they are errors, remove them and test again; if not, report them beside the estimate.";

    public static string? ManyFlagged(in Evidence used) => !FlagsMany(used) ? null
        : $"{used.N - used.Support:N0} of {used.N:N0} {(used.Basis == Basis.Differences ? "differences" : "pairs")} "
            + $"{(used.N - used.Support == 1 ? "is" : "are")} flagged, so the estimate mostly describes the other {used.Support:N0} "
            + $"subjects. {AboutAll}";

    public static string? Codes(in Evidence used) => !used.HasEstimate ? null
        : used.OfPairs is { UnflaggedCodes: > 0 and var unflagged }
            ? $"In {unflagged:N0} of {used.N:N0} pairs x equals y at a value far from the rest, as with a code such as -999. The fit does "
                + "not flag them, so they rule this result. If they are codes, mark them as missing and test again."
        : used.Codes == 0 ? null
        : $"In {used.Codes:N0} of {used.N:N0} pairs x equals y at a value far from the rest, as with a code such as -999, so they are "
            + "flagged and have no weight. If they are codes, mark them as missing. If they are real, alpha = 0 counts them.";

    public static string? LoweredAlpha(in Evidence used) => !used.HasEstimate || used.Alpha == used.WantedAlpha ? null
        : used.OfPairs?.Refit != null
            ? $"At alpha = {used.WantedAlpha:G6} the bivariate fit was captured by outliers, so the test used the fit at alpha = "
            + $"{Refit.Alpha}, which flags them. With so few pairs, use that alpha throughout."
        : used.N < Estimation.Fit.FewestPairs
            ? $"With {used.N} pairs no outlier can be told from the rest, so the means were tested at alpha = 0: the paired t."
        : $"At alpha = {used.WantedAlpha:G6} the fit would describe little but tied or tightly bunched differences, so alpha = "
            + $"{used.Alpha:G6} was used. The test is still valid, but resists outliers "
            + $"{(used.Alpha == 0 ? "no more than the paired t" : "less")}. Look at the differences for wild values.";

    // 1,230 and not 1.23E+03.
    private static string Rounded(double value, int digits) =>
        Math.Abs(value) is >= 100 and < 1e9
            ? $"{value:N0}"
            : value.ToString($"g{digits}", System.Globalization.CultureInfo.InvariantCulture);
}
