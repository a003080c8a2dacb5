namespace Renyi.Core;

/// <summary>The largest requests accepted: far above real use, and low enough to catch a slipped digit.</summary>
public static class Limit
{
    public const long Rows = 2_000_000_000;
    public const long Samples = 20_000_000;
    public const long Cells = 2_000_000_000;
    public const long Threads = 256;
    public const long Grid = 10_000;
    public const long Resamples = 10_000_000;
    public const long TailResamples = 2_000_000_000;
    public const long Simulations = 1_000_000_000;
    public const long SimulatedRows = 10_000_000;
    public const long HenzeZirklerRows = 200_000;

    /// <summary>Subjects times terms, or times pairs of conditions: 2 GB of numbers.</summary>
    public const long StudyCells = 250_000_000;

    /// <summary>Contrasts of groups times conditions, and fits of groups times pairs of conditions.</summary>
    public const long GroupedRows = 1_000_000;
}
