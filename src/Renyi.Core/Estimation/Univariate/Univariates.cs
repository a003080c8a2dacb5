using System.Numerics;
using System.Runtime.CompilerServices;
using Renyi.Core.Estimation.Kernel;
using static Renyi.Core.Estimation.Kernel.Simd;

namespace Renyi.Core.Estimation.Univariate;

/// <summary>One normal of one variable in each lane. Its mean is the sum Mean + Low, so that a large offset costs no digits.</summary>
internal struct Univariates
{
    public Lanes Mean, Low, Sd;

    /// <summary>The normal that has all of a range within half a standard deviation.</summary>
    public static Univariates Around(Lanes min, Lanes max) => new() { Mean = (0.5 * min) + (0.5 * max), Sd = max - min };

    [MethodImpl(Inline)]
    public void Take(Mask mask, in Univariates other) =>
        (Mean, Low, Sd) = (Select(mask, other.Mean, Mean), Select(mask, other.Low, Low), Select(mask, other.Sd, Sd));

    /// <summary>The normal with these standardised moments, its variance inflated.</summary>
    [MethodImpl(Inline)]
    public readonly Univariates ToMoments(Lanes first, Lanes second, double inflation)
    {
        Lanes shift = MulAdd(Sd, first, Low), mean = Mean + shift;
        Lanes variance = Vector.MaxNative(inflation * (second - (first * first)), Step.Trusted * Vector.MaxNative(second, Lanes.One));
        return new() { Mean = mean, Low = shift - (mean - Mean), Sd = Sd * Vector.SquareRoot(variance) };
    }

    /// <summary>Spread within the rounding of the data is none: 5.3 − 5.2 and 7.3 − 7.2 are tied. False for NaN.</summary>
    [MethodImpl(Inline)]
    public readonly Mask HasSpread(Lanes rounding) => Below(MulAdd(rounding, All(2), All(1e-305)), Sd);

    /// <summary>The squared distance from another normal, in its standard deviations.</summary>
    [MethodImpl(Inline)]
    public readonly Lanes Gap(in Univariates from)
    {
        Lanes scale = Lanes.One / from.Sd, shift = (Mean - from.Mean + (Low - from.Low)) * scale, ratio = Sd * scale;
        Lanes growth = MulAdd(ratio, ratio, All(-1));
        return MulAdd(shift, shift, 0.25 * growth * growth);
    }
}

/// <summary>The map to (d − μ)/σ.</summary>
[method: MethodImpl(Inline)]
internal readonly struct Standardizing(in Univariates at)
{
    private readonly Lanes mean = at.Mean, scale = Lanes.One / at.Sd, offset = -at.Low / at.Sd;

    [MethodImpl(Inline)]
    public Lanes Of(Lanes difference) => MulAdd(difference - mean, scale, offset);
}
