using System.Runtime.CompilerServices;
using static Renyi.Core.Estimation.Kernel.Moments;
using static Renyi.Core.Estimation.Kernel.Simd;

namespace Renyi.Core.Estimation.Kernel;

/// <summary>How far a weighted pass goes: a type, so that each order compiles to its own loop.</summary>
internal interface IOrder
{
    static abstract bool IsFourth { get; }

    [MethodImpl(Inline)]
    static virtual Lanes Power(Lanes distance, Lanes rate) => Exp2(distance, rate);
}

/// <summary>Enough for a plain step that only prepares a start.</summary>
internal readonly struct Roughly : IOrder
{
    public static bool IsFourth => false;

    [MethodImpl(Inline)]
    public static Lanes Power(Lanes distance, Lanes rate) => RoughExp2(distance, rate);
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

/// <summary>
/// The kernel: moments of the whitened pairs, weighted by exp(−αd²/2). It goes through a small tile in three short loops.
/// As one loop, the chain from a pair to its last moment is too long for the processor to overlap, and takes far longer.
/// </summary>
[method: MethodImpl(Inline)]
internal readonly unsafe struct WeightedPass<TOrder, TDistance>(in Normals at, double alpha, TDistance measure = default) : IPass
    where TOrder : IOrder where TDistance : unmanaged, IDistance
{
    private readonly Whitening whitening = new(at);

    public static int Slots => TOrder.IsFourth ? M04 + 1 : M02 + 1;

    [MethodImpl(MethodImplOptions.NoInlining)]
    [SkipLocalsInit]
    public void Run(Lanes* x, Lanes* y, long count, long skipped, ref Sums sums)
    {
        byte* room = stackalloc byte[(TileLength + 1) * sizeof(Cell)];
        var tile = (Cell*)OnCacheLine(room);
        for (int slot = 0; slot < Slots; slot++)
        {
            sums[slot] = default;
        }

        // Past the cut-off the weight is under 1e-100, and is taken as 0 before it can turn subnormal and slow.
        Lanes cutoff = All(460 / (alpha + 1e-100));
        for (long first = 0; first < count; first += TileLength)
        {
            Cell* end = tile + Math.Min(TileLength, count - first);
            Whiten(x + first, y + first, cutoff, tile, end);
            Weigh(cutoff, tile, end);
            if (TOrder.IsFourth)
            {
                AddFourthOrder(tile, end, ref sums);
            }
            else
            {
                AddSecondOrder(tile, end, ref sums);
            }
        }
    }

    [MethodImpl(Inline)]
    private void Whiten(Lanes* x, Lanes* y, Lanes cutoff, Cell* cell, Cell* end)
    {
        Whitening white = whitening;
        for (; cell < end; cell++, x++, y++)
        {
            Lanes z1 = white.First(*x), z2 = white.Second(*y, z1), distance = measure.Of(z1, z2);
            Mask near = Below(distance, cutoff);
            cell->Z1 = Keep(near, z1);
            cell->Z2 = Keep(near, z2);
            cell->W = distance;
        }
    }

    [MethodImpl(Inline)]
    private void Weigh(Lanes cutoff, Cell* cell, Cell* end)
    {
        Lanes rate = All(-0.5 * Log2OfE * alpha);
        for (; cell < end; cell++)
        {
            Lanes distance = cell->W;
            cell->W = Keep(Below(distance, cutoff), TOrder.Power(distance, rate));
        }
    }

    private static void AddSecondOrder(Cell* cell, Cell* end, ref Sums sums)
    {
        Lanes m00 = sums[M00], m10 = sums[M10], m01 = sums[M01], m20 = sums[M20], m11 = sums[M11], m02 = sums[M02];
        for (; cell < end; cell++)
        {
            Lanes z1 = cell->Z1, z2 = cell->Z2, w = cell->W, w1 = w * z1, w2 = w * z2;
            (m00, m10, m01) = (m00 + w, m10 + w1, m01 + w2);
            (m20, m11, m02) = (MulAdd(w1, z1, m20), MulAdd(w1, z2, m11), MulAdd(w2, z2, m02));
        }
        (sums[M00], sums[M10], sums[M01], sums[M20], sums[M11], sums[M02]) = (m00, m10, m01, m20, m11, m02);
    }

    // In two loops, since 15 sums would not fit in the registers.
    private static void AddFourthOrder(Cell* first, Cell* end, ref Sums sums)
    {
        Lanes m00 = sums[M00], m10 = sums[M10], m20 = sums[M20], m30 = sums[M30];
        Lanes m11 = sums[M11], m21 = sums[M21], m31 = sums[M31], m40 = sums[M40];
        for (Cell* cell = first; cell < end; cell++)
        {
            Lanes z1 = cell->Z1, z2 = cell->Z2, w = cell->W, w1 = w * z1, w11 = w1 * z1, w111 = w11 * z1;
            (m00, m10, m20, m30) = (m00 + w, m10 + w1, m20 + w11, m30 + w111);
            (m11, m21, m31, m40) = (MulAdd(w1, z2, m11), MulAdd(w11, z2, m21), MulAdd(w111, z2, m31), MulAdd(w111, z1, m40));
        }
        (sums[M00], sums[M10], sums[M20], sums[M30]) = (m00, m10, m20, m30);
        (sums[M11], sums[M21], sums[M31], sums[M40]) = (m11, m21, m31, m40);

        Lanes m01 = sums[M01], m02 = sums[M02], m03 = sums[M03], m12 = sums[M12], m22 = sums[M22], m13 = sums[M13], m04 = sums[M04];
        for (Cell* cell = first; cell < end; cell++)
        {
            Lanes z1 = cell->Z1, z2 = cell->Z2, w2 = cell->W * z2, w22 = w2 * z2, w222 = w22 * z2, w122 = w22 * z1;
            (m01, m02, m03, m12) = (m01 + w2, m02 + w22, m03 + w222, m12 + w122);
            (m22, m13, m04) = (MulAdd(w122, z1, m22), MulAdd(w222, z1, m13), MulAdd(w222, z2, m04));
        }
        (sums[M01], sums[M02], sums[M03], sums[M12], sums[M22], sums[M13], sums[M04]) = (m01, m02, m03, m12, m22, m13, m04);
    }

    /// <summary>A vector of whitened pairs. W holds first d², then the weight.</summary>
    private struct Cell
    {
        public Lanes Z1, Z2, W;
    }
}
