using System.Numerics;
using System.Runtime.CompilerServices;
using static Renyi.Core.Estimation.Kernel.Moments;
using static Renyi.Core.Estimation.Kernel.Simd;

namespace Renyi.Core.Estimation.Kernel;

/// <summary>
/// The first look at a sample: its complete pairs' extremes, fingerprint, and moments about an origin. The lanes of the
/// first vector hold firstRows, and each later vector is rowStep rows further on.
/// </summary>
internal readonly unsafe struct ScanPass(Lanes originX, Lanes originY, Vector<ulong> firstRows, ulong rowStep) : IPass
{
    public const int Count = M00, Fingerprint = 6, MinX = 7, MinY = 8, MaxX = 9, MaxY = 10;

    private const ulong KeyOfFirstRow = 0x9E3779B97F4A7C15, KeyPerRow = 0xD1342543DE82EF96;

    public static int Slots => MaxY + 1;

    [MethodImpl(Inline)]
    public static Lanes Join(int slot, Lanes a, Lanes b) => slot switch
    {
        < Fingerprint => a + b,
        Fingerprint => Vector.AsVectorDouble(Vector.AsVectorUInt64(a) + Vector.AsVectorUInt64(b)),
        MinX or MinY => Vector.MinNative(a, b),
        _ => Vector.MaxNative(a, b),
    };

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Run(Lanes* x, Lanes* y, long count, long skipped, ref Sums sums)
    {
        Lanes pairs = default, minX = All(double.PositiveInfinity), minY = minX, maxX = -minX, maxY = -minX;
        Lanes fromX = originX, fromY = originY, m10 = default, m01 = default, m20 = default, m11 = default, m02 = default;
        Vector<ulong> fingerprint = default, keyStep = new(rowStep * KeyPerRow);
        Vector<ulong> key = (firstRows * KeyPerRow) + new Vector<ulong>(KeyOfFirstRow + ((ulong)skipped * rowStep * KeyPerRow));
        for (long i = 0; i < count; i++, key += keyStep)
        {
            Lanes a = x[i], b = y[i];
            Mask complete = Complete(a, b);
            pairs += Keep(complete, Lanes.One);
            minX = Select(complete, Vector.MinNative(minX, a), minX);
            maxX = Select(complete, Vector.MaxNative(maxX, a), maxX);
            minY = Select(complete, Vector.MinNative(minY, b), minY);
            maxY = Select(complete, Vector.MaxNative(maxY, b), maxY);
            Lanes u = Keep(complete, a - fromX), v = Keep(complete, b - fromY);
            (m10, m01, m20, m11, m02) = (m10 + u, m01 + v, MulAdd(u, u, m20), MulAdd(u, v, m11), MulAdd(v, v, m02));

            // The odd key of each row makes the sum depend on the order, but not on the vector width.
            fingerprint += Vector.AsVectorUInt64(complete) & Mix(Mix(Vector.AsVectorUInt64(a), key) + Vector.AsVectorUInt64(b), key);
        }
        (sums[Count], sums[Fingerprint]) = (pairs, Vector.AsVectorDouble(fingerprint));
        (sums[M10], sums[M01], sums[M20], sums[M11], sums[M02]) = (m10, m01, m20, m11, m02);
        (sums[MinX], sums[MinY], sums[MaxX], sums[MaxY]) = (minX, minY, maxX, maxY);
    }

    [MethodImpl(Inline)]
    private static Vector<ulong> Mix(Vector<ulong> bits, Vector<ulong> key) => (bits ^ (bits >> 32) ^ key) * key;
}
