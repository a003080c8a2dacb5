using System.Numerics;
using Renyi.Core.Estimation.Kernel;
using static Renyi.Core.Estimation.Kernel.Simd;

namespace Renyi.Core.Estimation;

/// <summary>
/// A start without the pairs that lie absurdly far from the medians. A pair such as (1e30, 1e30) makes the moments
/// collinear in double precision. Medians are found by bisection on the bits, which needs no copy and no sorting.
/// </summary>
internal static class FillValueScreen
{
    private const double AbsurdDistance = 1e12;

    /// <summary>Returns the active lanes that have such pairs, and sound moments without them.</summary>
    public static Mask FindMoments(SampleBlock block, Lanes n, Mask active, out Normals moments)
    {
        Lanes half = 0.5 * n, lowest = All(double.NegativeInfinity);
        Mask keyX = default, keyY = default;
        for (int bit = 63; bit >= 0; bit--)
        {
            Mask trial = new(1L << bit), lowerBits = new((long)((1UL << bit) - 1));
            block.Run(new RangePass(lowest, FromRank(keyX | lowerBits), lowest, FromRank(keyY | lowerBits)), out Sums below);
            keyX |= trial & Below(below[RangePass.X], half);
            keyY |= trial & Below(below[RangePass.Y], half);
        }
        Lanes medianX = FromRank(keyX), medianY = FromRank(keyY);

        // The spread is the least power of two that reaches past the ties at the median and past half the pairs.
        block.Run(new RangePass(medianX, medianX, medianY, medianY), out Sums ties);
        Mask powerX = default, powerY = default;
        for (int bit = 62; bit >= 52; bit--)
        {
            Mask trial = new(1L << bit), lowerBits = new((1L << bit) - (1L << 52));
            Lanes x = Vector.AsVectorDouble(powerX | lowerBits), y = Vector.AsVectorDouble(powerY | lowerBits);
            block.Run(new RangePass(medianX - x, medianX + x, medianY - y, medianY + y), out Sums within);
            powerX |= trial & ~Below(Vector.MaxNative(half, ties[RangePass.X]), within[RangePass.X]);
            powerY |= trial & ~Below(Vector.MaxNative(half, ties[RangePass.Y]), within[RangePass.Y]);
        }

        moments = new() { MeanX = medianX, MeanY = medianY, L11 = Vector.AsVectorDouble(powerX), L22 = Vector.AsVectorDouble(powerY) };
        block.Run(new SubsetPass(moments, AbsurdDistance), out Sums kept);
        active &= Below(kept[Moments.M00], n);
        return active & ~moments.Move(active, Step.Plain(kept, 1));
    }

    // The double with this rank among all bit patterns, read as an unsigned number.
    private static Lanes FromRank(Mask rank) => Vector.AsVectorDouble(rank ^ (~(rank >> 63) | new Mask(long.MinValue)));
}
