using Renyi.Core.Inference;
using Renyi.Core.Inference.Sandwiched;

namespace Renyi.Core.Notes;

/// <summary>The caveats of one sample's default test, which analyses built on the differences share. Each is null when there is nothing to say.</summary>
public static class SandwichNotes
{
    public const string Logs = "The higher the values, the more x and y differ, so high values get little weight or rule the result. "
        + "Use the option log, which compares them as ratios.";

    public const string Bound = "A normal sample of this size could by chance have split into such a core and such outliers. The p-value allows "
        + "for that, and is an upper bound. Report it as one.";

    public const string AboutAll = "If they are real and not errors, report them, and give the result at alpha = 0 beside this one.";

    public static bool SetsManyAside(in Evidence used) =>
        used.HasEstimate && (used.Basis == Basis.Both ? used.WantedAlpha : used.Alpha) > 0 && 10 * (used.N - used.Support) > used.N;

    public static string? SetAside(in Evidence used) => !SetsManyAside(used) ? null
        : $"{used.N - used.Support:N0} of {used.N:N0} {(used.Basis == Basis.Differences ? "differences" : "pairs")} "
            + $"{(used.N - used.Support == 1 ? "was" : "were")} set aside, so the estimate describes only the other {used.Support:N0} subjects. {AboutAll}";

    public static string? Codes(in Evidence used) => !used.HasEstimate || used.Codes == 0 ? null
        : $"In {used.Codes:N0} of {used.N:N0} pairs x equals y at a level far from the rest, as with a code such as -999, so they were set aside. "
            + "If they are codes, mark them as missing. If they are real, alpha = 0 counts them.";

    public static string? LoweredAlpha(in Evidence used) => !used.HasEstimate || used.Alpha == used.WantedAlpha ? null
        : used.Refit != null ? $"At alpha = {used.WantedAlpha:G6} the bivariate fit was captured by outliers, so the test used the fit at alpha = "
            + $"{Refit.Alpha}, which sets them aside. With so few pairs, use that alpha throughout."
        : used.N < Estimation.Fit.FewestPairs ? $"With {used.N} pairs no outlier can be told from the rest, so the means were tested at alpha = 0: the paired t."
        : $"At alpha = {used.WantedAlpha:G6} the fit would describe little but tied or tightly bunched differences, so alpha = {used.Alpha:G6} was used. "
            + $"The test holds its level, but resists outliers {(used.Alpha == 0 ? "no more than the paired t" : "less")}. Look at the differences for wild values.";
}
