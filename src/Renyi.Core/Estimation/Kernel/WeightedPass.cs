using System.Runtime.CompilerServices;
using static Renyi.Core.Estimation.Kernel.Moments;
using static Renyi.Core.Estimation.Kernel.Simd;

namespace Renyi.Core.Estimation.Kernel;

/// <summary>How far a weighted pass goes: a type, so that each order compiles to its own loop.</summary>
internal interface IOrder
{
    static abstract bool IsFourth { get; }
}

/// <summary>Enough for the plain step.</summary>
internal readonly struct SecondOrder : IOrder
{
    public static bool IsFourth => false;
}

/// <summary>Enough for Newton's step.</summary>
internal readonly struct FourthOrder : IOrder
{
    public static bool IsFourth => true;
}

/// <summary>The kernel: moments of the whitened pairs, weighted by exp(−αd²/2).</summary>
[method: MethodImpl(Inline)]
internal readonly unsafe struct WeightedPass<TOrder>(in Normals at, double alpha) : IPass where TOrder : IOrder
{
    private readonly Whitening whitening = new(at);

    public static int Slots => TOrder.IsFourth ? M04 + 1 : M02 + 1;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Run(Lanes* x, Lanes* y, long count, long skipped, ref Sums sums)
    {
        // Past the cut-off the weight is under 1e-100, and is taken as 0 before it can turn subnormal and slow.
        Lanes cutoff = All(Math.Min(460 / Math.Abs(alpha), 1e100)), rate = All(-alpha / (2 * Math.Log(2)));
        Whitening white = whitening;
        Lanes m00 = default, m10 = default, m01 = default, m20 = default, m11 = default, m02 = default;
        Lanes m30 = default, m21 = default, m12 = default, m03 = default;
        Lanes m40 = default, m31 = default, m22 = default, m13 = default, m04 = default;
        for (long i = 0; i < count; i++)
        {
            Lanes z1 = white.First(x[i]), z2 = white.Second(y[i], z1), distance = MulAdd(z1, z1, z2 * z2);
            Mask near = Below(distance, cutoff);
            Lanes w = Keep(near, Exp2(distance, rate));
            z1 = Keep(near, z1);
            z2 = Keep(near, z2);
            Lanes w1 = w * z1, w2 = w * z2;
            m00 += w;
            m10 += w1;
            m01 += w2;
            m11 = MulAdd(w1, z2, m11);
            if (!TOrder.IsFourth)
            {
                m20 = MulAdd(w1, z1, m20);
                m02 = MulAdd(w2, z2, m02);
                continue;
            }
            Lanes w11 = w1 * z1, w22 = w2 * z2, w111 = w11 * z1, w222 = w22 * z2, w112 = w11 * z2;
            m20 += w11;
            m02 += w22;
            m30 += w111;
            m21 += w112;
            m12 = MulAdd(w22, z1, m12);
            m03 += w222;
            m40 = MulAdd(w111, z1, m40);
            m31 = MulAdd(w111, z2, m31);
            m22 = MulAdd(w112, z2, m22);
            m13 = MulAdd(w222, z1, m13);
            m04 = MulAdd(w222, z2, m04);
        }
        (sums[M00], sums[M10], sums[M01], sums[M20], sums[M11], sums[M02]) = (m00, m10, m01, m20, m11, m02);
        if (TOrder.IsFourth)
        {
            (sums[M30], sums[M21], sums[M12], sums[M03]) = (m30, m21, m12, m03);
            (sums[M40], sums[M31], sums[M22], sums[M13], sums[M04]) = (m40, m31, m22, m13, m04);
        }
    }
}
