using System.Numerics;
using System.Runtime.CompilerServices;
using Renyi.Core.Model;
using static Renyi.Core.Estimation.Kernel.Simd;

namespace Renyi.Core.Estimation.Kernel;

/// <summary>The least d² of an outlier, which is infinite without one; and how many have a d² under a limit.</summary>
[method: MethodImpl(Inline)]
internal readonly unsafe struct OutlierPass(in Normals at, Lanes limit = default) : IPass
{
    public const int Nearest = 0, Near = 1;

    private readonly Whitening whitening = new(at);

    public static int Slots => 2;

    [MethodImpl(Inline)]
    public static Lanes Join(int slot, Lanes a, Lanes b) => slot == Nearest ? Vector.MinNative(a, b) : a + b;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Run(Lanes* x, Lanes* y, long count, long skipped, ref Sums sums)
    {
        Whitening white = whitening;
        Lanes nearest = All(double.PositiveInfinity), near = default;
        for (long i = 0; i < count; i++)
        {
            Lanes z1 = white.First(x[i]), z2 = white.Second(y[i], z1), distance = MulAdd(z1, z1, z2 * z2);
            Mask outside = Above(distance, Normal.OutlierDistance);
            nearest = Select(outside, Vector.MinNative(nearest, distance), nearest);
            near += Keep(outside & Below(distance, limit), Lanes.One);
        }
        (sums[Nearest], sums[Near]) = (nearest, near);
    }
}
