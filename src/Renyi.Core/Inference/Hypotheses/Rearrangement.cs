namespace Renyi.Core.Inference.Hypotheses;

/// <summary>How a column is moved so that the null makes it exchangeable: (value − Origin − Offset) × Scale.</summary>
internal readonly record struct Alignment(double Origin, double Offset = 0, double Scale = 1)
{
    // A fill value must stay finite.
    public double Of(double value) => Math.Clamp((value - Origin - Offset) * Scale, -double.MaxValue, double.MaxValue);
}

/// <summary>Shuffle y, or swap within pairs and look at the means, the variances or both.</summary>
internal enum Scheme
{
    Shuffle,
    SwapMeans,
    SwapVariances,
    SwapBoth,
}

/// <summary>A permutation test: how to align the columns, and then how to rearrange them.</summary>
internal readonly record struct Rearrangement(Alignment X, Alignment Y, Scheme Scheme);
