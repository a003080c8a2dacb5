using Renyi.Core.Agreement;

namespace Renyi.Native.Structs;

/// <summary>An estimate with the two ends of its interval.</summary>
public struct Estimated
{
    public double Estimate;
    public double Low;
    public double High;

    internal static Estimated Of(Estimate value) => new() { Estimate = value.Value, Low = value.Low, High = value.High };

    internal readonly Estimate Read() => new(Estimate, Low, High);
}
