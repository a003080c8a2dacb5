using Renyi.Core.Inference;

namespace Renyi.Core.Agreement;

/// <summary>An estimate with the two ends of its interval.</summary>
public readonly record struct Estimate(double Value, double Low, double High)
{
    public static Estimate None => new(double.NaN, double.NaN, double.NaN);

    internal static Estimate Of(double value, Interval interval) => new(value, interval.Low, interval.High);

    internal static Estimate Around(double value, double margin) => new(value, value - margin, value + margin);

    /// <summary>A factor of 0 leaves no error, even of an unbounded interval.</summary>
    internal Estimate Times(double factor) =>
        factor == 0 ? default : factor > 0 ? new(factor * Value, factor * Low, factor * High) : new(factor * Value, factor * High, factor * Low);

    internal Estimate Shifted(double by) => new(Value + by, Low + by, High + by);

    /// <summary>The sum of two independent estimates. Their margins add in squares, each side apart, so a skewed interval stays skewed.</summary>
    internal Estimate Plus(Estimate other) => new(
        Value + other.Value,
        Value + other.Value - double.Hypot(Value - Low, other.Value - other.Low),
        Value + other.Value + double.Hypot(High - Value, other.High - other.Value));

    internal Estimate Exp() => new(Math.Exp(Value), Math.Exp(Low), Math.Exp(High));
}
