using Renyi.Core.Estimation;
using Renyi.Core.Reliability;

namespace Renyi.Native.Structs;

/// <summary>How well repeated ratings tell subjects apart. Without a result, its estimates are NaN.</summary>
public struct ReliabilityResult
{
    public long StructSize;
    public Status Status;
    /// <summary>Without a result, the number of the occasion that stood in the way. Otherwise, or if all did, -1.</summary>
    public int AtFault;
    /// <summary>If that occasion has an infinite value, the first such row. Otherwise -1.</summary>
    public long RowAtFault;
    /// <summary>Of one rating, for absolute agreement: Shrout and Fleiss's ICC(2,1), and McGraw and Wong's ICC(A,1).</summary>
    public Estimated Icc;
    /// <summary>Of one rating, leaving the occasions' own effects aside: ICC(3,1), or ICC(C,1).</summary>
    public Estimated IccConsistency;
    /// <summary>Of the mean of all occasions, for absolute agreement: ICC(2,k), or ICC(A,k).</summary>
    public Estimated IccMean;
    /// <summary>The standard error of measurement: the root of the residual mean square.</summary>
    public Estimated Sem;
    /// <summary>The smallest detectable change, 2.77 times that, which error alone exceeds in 5% of subjects.</summary>
    public Estimated Mdc;
    /// <summary>Subjects with a rating.</summary>
    public long N;
    public long NOmitted;
    /// <summary>Those of the n who lack a rating. They count with the ones that they have.</summary>
    public long NWithGaps;
    public long NFlaggedReadings;
    public long NFlaggedSubjects;
    public double WantedAlpha;
    /// <summary>The alpha used. Ties or very few subjects make it lower than the one wanted.</summary>
    public double Alpha;
    public double ConfidenceLevel;

    internal static ReliabilityResult Of(ReliabilityOutcome found, StridedSamples source, double wantedAlpha, double level) => new()
    {
        Status = found.Status,
        AtFault = found.AtFault,
        RowAtFault = found is { Status: Status.NonFinite, AtFault: >= 0 } ? source.FirstRow(found.AtFault, 0, double.IsInfinity) : -1,
        Icc = Estimated.Of(found.Icc),
        IccConsistency = Estimated.Of(found.IccConsistency),
        IccMean = Estimated.Of(found.IccMean),
        Sem = Estimated.Of(found.Sem),
        Mdc = Estimated.Of(found.Mdc),
        N = found.N,
        NOmitted = source.Rows - found.N,
        NWithGaps = found.WithGaps,
        NFlaggedReadings = found.FlaggedReadings,
        NFlaggedSubjects = found.FlaggedSubjects,
        WantedAlpha = wantedAlpha,
        Alpha = found.Alpha,
        ConfidenceLevel = level,
    };
}
