using Renyi.Core.Agreement;

namespace Renyi.Core.Reliability;

/// <summary>How well repeated ratings tell subjects apart.</summary>
/// <param name="Status">Without a result, the numbers are NaN and the one note says why.</param>
/// <param name="Notes">Null where there is nothing to say.</param>
/// <param name="AtFault">The occasion that stood in the way; −1 if none did, or all.</param>
public sealed record ReliabilityOutcome(Status Status, string?[] Notes, int AtFault = -1)
{
    /// <summary>Of one rating, for absolute agreement.</summary>
    public Estimate Icc { get; init; } = Estimate.None;

    public Estimate IccConsistency { get; init; } = Estimate.None;

    /// <summary>Of the mean of all occasions, for absolute agreement.</summary>
    public Estimate IccMean { get; init; } = Estimate.None;

    /// <summary>The root of the residual mean square.</summary>
    public Estimate Sem { get; init; } = Estimate.None;

    /// <summary>The change that error alone exceeds in 5% of subjects.</summary>
    public Estimate Mdc { get; init; } = Estimate.None;

    /// <summary>Subjects with a rating.</summary>
    public long N { get; init; }

    public long WithGaps { get; init; }

    public long FlaggedReadings { get; init; }

    public long FlaggedSubjects { get; init; }

    /// <summary>The flagged subjects that count all the same.</summary>
    public long FarButCounted { get; init; }

    /// <summary>The ICC for agreement, without any flagged subject.</summary>
    public double IccOfTheRest { get; init; } = double.NaN;

    /// <summary>The lower of those used for the readings and for the subjects.</summary>
    public double Alpha { get; init; } = double.NaN;
}
