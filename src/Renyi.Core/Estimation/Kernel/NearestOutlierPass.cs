using System.Numerics;
using System.Runtime.CompilerServices;
using Renyi.Core.Model;
using static Renyi.Core.Estimation.Kernel.Simd;

namespace Renyi.Core.Estimation.Kernel;

/// <summary>The least d² of an outlier; infinite without one.</summary>
[method: MethodImpl(Inline)]
internal readonly unsafe struct NearestOutlierPass(in Normals at) : IPass
{
    private readonly Whitening whitening = new(at);

    public static int Slots => 1;

    [MethodImpl(Inline)]
    public static Lanes Join(int slot, Lanes a, Lanes b) => Vector.MinNative(a, b);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Run(Lanes* x, Lanes* y, long count, long skipped, ref Sums sums)
    {
        Whitening white = whitening;
        Lanes nearest = All(double.PositiveInfinity);
        for (long i = 0; i < count; i++)
        {
            Lanes z1 = white.First(x[i]), z2 = white.Second(y[i], z1), distance = MulAdd(z1, z1, z2 * z2);
            nearest = Select(Above(distance, Normal.OutlierDistance), Vector.MinNative(nearest, distance), nearest);
        }
        sums[0] = nearest;
    }
}
