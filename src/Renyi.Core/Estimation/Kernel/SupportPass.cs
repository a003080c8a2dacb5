using System.Runtime.CompilerServices;
using Renyi.Core.Model;
using static Renyi.Core.Estimation.Kernel.Simd;

namespace Renyi.Core.Estimation.Kernel;

/// <summary>Counts the pairs that are not outliers, and sums their skewness vector d²z.</summary>
[method: MethodImpl(Inline)]
internal readonly unsafe struct SupportPass(in Normals at) : IPass
{
    public const int Count = 0, Skew1 = 1, Skew2 = 2;

    private readonly Whitening whitening = new(at);

    public static int Slots => 3;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Run(Lanes* x, Lanes* y, long count, long skipped, ref Sums sums)
    {
        Whitening white = whitening;
        Lanes inside = default, skew1 = default, skew2 = default;
        for (long i = 0; i < count; i++)
        {
            Lanes z1 = white.First(x[i]), z2 = white.Second(y[i], z1), distance = MulAdd(z1, z1, z2 * z2);
            Mask near = Below(distance, Normal.OutlierDistance);
            inside += Keep(near, Lanes.One);
            skew1 += Keep(near, distance * z1);
            skew2 += Keep(near, distance * z2);
        }
        (sums[Count], sums[Skew1], sums[Skew2]) = (inside, skew1, skew2);
    }
}
