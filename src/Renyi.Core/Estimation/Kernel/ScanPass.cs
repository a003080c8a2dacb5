using System.Numerics;
using System.Runtime.CompilerServices;
using static Renyi.Core.Estimation.Kernel.Simd;

namespace Renyi.Core.Estimation.Kernel;

/// <summary>The first look at a sample: its complete pairs' count, extremes and fingerprint.</summary>
/// <param name="firstRows">The row that each lane holds in the first vector.</param>
/// <param name="rowStep">The rows from one vector to the next.</param>
internal readonly unsafe struct ScanPass(Vector<ulong> firstRows, ulong rowStep) : IPass
{
    public const int Count = 0, Fingerprint = 1, MinX = 2, MinY = 3, MaxX = 4, MaxY = 5;

    private const ulong KeyOfFirstRow = 0x9E3779B97F4A7C15, KeyPerRow = 0xD1342543DE82EF96;

    public static int Slots => 6;

    [MethodImpl(Inline)]
    public static Lanes Join(int slot, Lanes a, Lanes b) => slot switch
    {
        Count => a + b,
        Fingerprint => Vector.AsVectorDouble(Vector.AsVectorUInt64(a) + Vector.AsVectorUInt64(b)),
        MinX or MinY => Vector.MinNative(a, b),
        _ => Vector.MaxNative(a, b),
    };

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Run(Lanes* x, Lanes* y, long count, long skipped, ref Sums sums)
    {
        Lanes pairs = default, minX = All(double.PositiveInfinity), minY = minX, maxX = -minX, maxY = -minX;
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

            // The odd key of each row makes the sum depend on the order, but not on the vector width.
            fingerprint += Vector.AsVectorUInt64(complete) & Mix(Mix(Vector.AsVectorUInt64(a), key) + Vector.AsVectorUInt64(b), key);
        }
        (sums[Count], sums[Fingerprint]) = (pairs, Vector.AsVectorDouble(fingerprint));
        (sums[MinX], sums[MinY], sums[MaxX], sums[MaxY]) = (minX, minY, maxX, maxY);
    }

    [MethodImpl(Inline)]
    private static Vector<ulong> Mix(Vector<ulong> bits, Vector<ulong> key) => (bits ^ (bits >> 32) ^ key) * key;
}
