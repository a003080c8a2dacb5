using Renyi.Core.Agreement;
using Renyi.Core.Inference;

namespace Renyi.Core.Notes;

/// <summary>The caveats of a method comparison.</summary>
public static class AgreementNotes
{
    private const string UseLogs = "Use the option log, which compares x and y as ratios.";

    /// <summary>Ten times the share that a normal sample has flagged by chance.</summary>
    private const double ManyFlagged = 0.01;

    /// <summary>The chance of so many misses, had the limits been the true ones.</summary>
    private const double Clearly = 0.025;

    /// <summary>Below this, build/validate finds robust intervals that cover under 93%.</summary>
    private const int FewPairs = 10;

    public static string?[] Of(in AgreementOutcome found) => !found.Differences.HasEstimate
        ? ["The sample has no fit, so its results are missing. Its status says why."]
        :
        [
            Misses(found) ?? Skew(found), Flagged(found), TestNotes.Codes(found.Differences), Trend(found.Patterns),
            Spread(found.Patterns, found.Settings.Logged), LoweredAlpha(found), NoLine(found), Few(found), Replicates(found),
            Moving(found), CommonNotes.Alpha(found.Differences.WantedAlpha),
        ];

    // Replicates are not independent, so the binomial law is given only as many trials as there are subjects.
    private static string? Misses(in AgreementOutcome found)
    {
        (long n, long below, long above) = (found.Differences.N, found.Below, found.Above);
        double share = 1 - found.Settings.Coverage, trials = Subjects(found);
        bool AreTooMany(long misses, double chance) => Percentiles.AtLeast(misses * trials / n, trials, chance) < Clearly;
        return !AreTooMany(Math.Max(below, above), share / 2) && !AreTooMany(below + above, share) ? null
            : $"The {(found.Differences.WantedAlpha > 0 ? "robust " : "")}limits miss {below + above:N0} of {n:N0} differences, {below:N0} "
                + $"below and {above:N0} above, where normal differences would give about {n * share / 2:N0} on each side. "
                + $"{UsePercentiles(found)}";
    }

    // With fewer pairs the percentile limits have an open end, and are no remedy.
    private static string? Skew(in AgreementOutcome found) =>
        found.Patterns.Skew == 0 || !double.IsFinite(found.UpperPercentile.High) ? null
        : $"The differences look skewed, with the longer tail {(found.Patterns.Skew > 0 ? "above" : "below")}, so the limits may "
            + $"both be too {(found.Patterns.Skew > 0 ? "low" : "high")}, and their intervals may not hold the true ones. "
            + $"{UsePercentiles(found)}";

    private static string UsePercentiles(in AgreementOutcome found) =>
        $"For limits that hold {100 * found.Settings.Coverage:g6}% of all readings, whatever their shape, mend any errors and report the "
            + "percentile limits.";

    private static long Subjects(in AgreementOutcome found) =>
        found.Replication.Subjects > 0 ? found.Replication.Subjects : found.Differences.N;

    private static string? Replicates(in AgreementOutcome found) => found.Replication.Subjects == 0 ? null
        : "The line, the concordance and the percentile limits do not allow for replicates. They take each pair for a subject, so they "
            + "have no intervals here.";

    private static string? Moving(in AgreementOutcome found) => !found.Replication.MoveTogether ? null
        : "x and y rise and fall together within a subject, so its true value changes between replicates. The limits allow for that. The "
            + "repeatabilities include that change, so do not report them as the methods' own.";

    private static string? Flagged(in AgreementOutcome found)
    {
        Evidence used = found.Differences;
        long flagged = used.N - used.Support;
        return used.Alpha == 0 || flagged <= ManyFlagged * used.N ? null
            : $"{flagged:N0} of {used.N:N0} differences {(flagged == 1 ? "is" : "are")} flagged, and the robust limits describe "
                + "only the rest. Unless what is flagged is an error that cannot happen in use, expect such differences again, and report "
                + "the percentile limits too.";
    }

    private static string? Trend(Patterns patterns) => patterns.Trend == 0 ? null
        : $"The differences x - y trend {(patterns.Trend > 0 ? "up" : "down")} with the magnitude: the higher it is, the "
            + $"{(patterns.Trend > 0 ? "lower" : "higher")} y reads beside x, as with a slope of y on x "
            + $"{(patterns.Trend > 0 ? "under" : "over")} 1. So no one bias or pair of limits suits every magnitude. "
            + "Read the difference at each decision value from the line."
            + (patterns is { LogsWouldHelp: true, Spread: 0 } ? $" {UseLogs}" : "");

    private static string? Spread(Patterns patterns, bool logged)
    {
        (string wider, string narrower) = patterns.Spread > 0 ? ("high", "low") : ("low", "high");
        return patterns.Spread == 0 ? null
            : $"The {(logged ? "ratios" : "differences")} spread {(patterns.Spread > 0 ? "more" : "less")} the higher the "
                + $"magnitude, so the limits are too narrow at {wider} values and too wide at {narrower} ones. Sound {wider} samples may "
                + "be flagged, and the line's intervals be too narrow. "
                + (patterns.LogsWouldHelp ? UseLogs : logged && patterns.Spread < 0
                    ? "Try the values as they are, or analyse low and high values apart." : "Analyse low and high values apart.");
    }

    private static string? LoweredAlpha(in AgreementOutcome found)
    {
        Evidence used = found.Differences;
        return Math.Min(used.Alpha, found.LineAlpha) == used.WantedAlpha ? null
            : $"At alpha = {used.WantedAlpha:G6} a fit collapsed, as it does when most pairs lie exactly on one line or the "
                + $"subjects are few, so the limits used alpha = "
                + $"{used.Alpha:G6} and the line {found.LineAlpha:G6}. A lower alpha resists outliers less, and 0 not at all. Look at the "
                + "plots for wild values.";
    }

    private static string? NoLine(in AgreementOutcome found) => !double.IsInfinity(found.Line.Slope.Low) ? null
        : "x and y are too weakly related to fix a line, so the intervals from it are unbounded. Use more pairs, over a wider "
            + "range of values.";

    private static string? Few(in AgreementOutcome found) => found.Differences.Alpha == 0 || Subjects(found) >= FewPairs ? null
        : $"With {Subjects(found)} {(found.Replication.Subjects > 0 ? "subjects" : "pairs")} an outlier is hard to tell from chance, and "
            + "the robust intervals may be too narrow. Rely on the classical ones, or use more subjects.";
}
