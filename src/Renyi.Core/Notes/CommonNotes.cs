namespace Renyi.Core.Notes;

/// <summary>
/// The notes that several kinds of result share; each is null when there is nothing to say. A note is one line that says
/// what happened, what it means and what to do, in words that suit R, Python and C alike.
/// </summary>
public static class CommonNotes
{
    public static string? Alpha(double alpha) => alpha is 0.1 or 0.05 or 0.025 or 0.02 or 0.01 or 0.005 or 0.001 or 0.0001
        ? $"alpha = {alpha} is the tuning parameter, not the significance level: 0 is classical, and larger values resist outliers more. "
            + "If you meant a significance level, leave alpha at its default."
        : null;

    internal static string? FailedSimulations(long failed, long simulations, bool tested) => failed == 0
        ? null
        : $"No fit was found for {failed:N0} of {simulations:N0} simulated samples. "
            + (tested ? "Such a sample counts as not rejected, which lowers the rate. " : "Such a sample has no estimates. ")
            + "Use a smaller alpha or more pairs.";
}
