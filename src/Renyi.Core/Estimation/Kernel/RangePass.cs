using System.Numerics;
using System.Runtime.CompilerServices;
using static Renyi.Core.Estimation.Kernel.Simd;

namespace Renyi.Core.Estimation.Kernel;

/// <summary>Counts the complete pairs whose x, and whose y, lies in a closed range.</summary>
internal readonly unsafe struct RangePass(Lanes lowX, Lanes highX, Lanes lowY, Lanes highY) : IPass
{
    public const int X = 0, Y = 1;

    public static int Slots => 2;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Run(Lanes* x, Lanes* y, long count, long skipped, ref Sums sums)
    {
        Lanes inX = default, inY = default;
        for (long i = 0; i < count; i++)
        {
            Lanes one = Keep(Complete(x[i], y[i]), Lanes.One);
            inX += Keep(Vector.LessThanOrEqual(lowX, x[i]) & Vector.LessThanOrEqual(x[i], highX), one);
            inY += Keep(Vector.LessThanOrEqual(lowY, y[i]) & Vector.LessThanOrEqual(y[i], highY), one);
        }
        (sums[X], sums[Y]) = (inX, inY);
    }
}
