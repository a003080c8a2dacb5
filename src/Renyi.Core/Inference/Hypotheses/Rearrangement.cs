namespace Renyi.Core.Inference.Hypotheses;

/// <summary>How a column is moved so that the null makes it exchangeable: (value − Origin − Offset) × Scale.</summary>
internal readonly record struct Alignment(double Origin, double Offset = 0, double Scale = 1)
{
    // A fill value must stay finite.
    public double Of(double value) => Math.Clamp((value - Origin - Offset) * Scale, -double.MaxValue, double.MaxValue);
}

/// <summary>A permutation scheme: align the columns, swap within pairs or else shuffle y, and test Null on the result.</summary>
internal readonly record struct Rearrangement(Alignment X, Alignment Y, bool Swaps, Hypothesis Null);
