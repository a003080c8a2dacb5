using System.Numerics;
using System.Runtime.CompilerServices;
using static Renyi.Core.Estimation.Kernel.Simd;

namespace Renyi.Core.Estimation.Univariate;

/// <summary>
/// Samples of pairs, seen as x − y. The first column holds the difference, and the second how far rounding may have moved
/// it, or else a mark. A missing pair and a code have a difference of NaN.
/// </summary>
internal sealed unsafe class Differences(SampleSource pairs, bool findsCodes) : SampleSource(pairs.Rows, pairs.Count)
{
    /// <summary>The marks, which are negative as no rounding is.</summary>
    public const double Code = -1, InfiniteY = -2, InfiniteX = -3;

    /// <summary>Differences are held within this, so that their range is finite.</summary>
    private const double Largest = 4e307;

    private readonly bool findsCodes = findsCodes && !pairs.HoldsDifferences;
    private readonly double resolutionX = Math.Max(Epsilon, pairs.Resolution.X), resolutionY = Math.Max(Epsilon, pairs.Resolution.Y);

    /// <summary>
    /// Makes no allowance for a column of zeros, or of another usual value, so that what 0.2.0 stored keeps its fingerprint.
    /// </summary>
    public bool AsInSecondRelease { get; init; }

    internal override void Fill(long sample, double* x, double* y, long stride)
    {
        pairs.Fill(sample, x, y, stride);
        (double low, double high) = findsCodes ? CodeScreen.UsualLevels(x, y, Rows, stride, !AsInSecondRelease) : CodeScreen.AnyLevel;
        long vectors = stride == 1 ? Rows / Lanes.Count : 0;
        Subtract((Lanes*)x, (Lanes*)y, vectors, All(low), All(high));
        for (long at = vectors * Lanes.Count; at < Rows * stride; at += stride)
        {
            Lanes first = All(x[at]), second = All(y[at]);
            Subtract(&first, &second, 1, All(low), All(high));
            (x[at], y[at]) = (first[0], second[0]);
        }
    }

    internal override void FillLanes(long first, int count, Lanes* x, Lanes* y)
    {
        pairs.FillLanes(first, count, x, y);
        Mask hasEqual = default;
        for (long row = 0; findsCodes && row < Rows; row++)
        {
            hasEqual |= Vector.Equals(x[row], y[row]);
        }
        Lanes low = All(CodeScreen.AnyLevel.Low), high = All(CodeScreen.AnyLevel.High);
        for (int lane = 0; Any(hasEqual) && lane < count; lane++)
        {
            (((double*)&low)[lane], ((double*)&high)[lane]) =
                CodeScreen.UsualLevels((double*)x + lane, (double*)y + lane, Rows, Lanes.Count, !AsInSecondRelease);
        }
        Subtract(x, y, Rows, low, high);
    }

    /// <summary>
    /// A difference that the caller took has the rounding of its readings, which are not at hand: 105.3 − 105.2 is off by 3e-15. But
    /// it is a multiple of their last bit, so its own lowest set bit bounds that. Unless the bit is tiny, the value is just a short one.
    /// </summary>
    [MethodImpl(Inline)]
    private static Lanes RoundingOfGiven(Lanes size)
    {
        // The last is for a difference that was rescaled since, and so has all its bits.
        const double MostBit = 1e-6, MostShare = 1e-8, LeastShare = 256 * Epsilon;
        Mask bits = Vector.AsVectorInt64(size);
        Lanes lowest = size - Vector.AsVectorDouble(bits & (bits - Mask.One));
        return Vector.MaxNative(Keep(Below(lowest, Vector.MinNative(MostShare * size, All(MostBit))), lowest), LeastShare * size);
    }

    [MethodImpl(Inline)]
    private void Subtract(Lanes* x, Lanes* y, long count, Lanes low, Lanes high)
    {
        Lanes infinity = All(double.PositiveInfinity), roundX = All(resolutionX), roundY = All(resolutionY);
        for (long i = 0; i < count; i++)
        {
            Lanes a = x[i], b = y[i], sizeX = Vector.Abs(a), sizeY = Vector.Abs(b), difference = a - b;
            Lanes rounding = MulAdd(sizeX, roundX, sizeY * roundY);
            Mask equal = Vector.Equals(a, b), given = Vector.Equals(b, Lanes.Zero), huge = ~Below(Vector.Abs(difference), Largest);
            if (Any(equal | given | huge))
            {
                rounding = Keep(~equal, rounding);
                rounding = AsInSecondRelease ? rounding : Select(given, Vector.MaxNative(rounding, RoundingOfGiven(sizeX)), rounding);
                Mask code = equal & (Below(a, low) | Below(high, a));
                Mask infiniteX = Complete(a, b) & Vector.Equals(sizeX, infinity);
                Mask infiniteY = Complete(a, b) & Vector.Equals(sizeY, infinity);
                difference = Select(Above(Vector.Abs(difference), Largest), Vector.CopySign(All(Largest), difference), difference);
                difference = Select(infiniteX | infiniteY, infinity, Select(code, All(double.NaN), difference));
                rounding = Select(infiniteX, All(InfiniteX), Select(infiniteY, All(InfiniteY), Select(code, All(Code), rounding)));
            }
            (x[i], y[i]) = (difference, rounding);
        }
    }
}
