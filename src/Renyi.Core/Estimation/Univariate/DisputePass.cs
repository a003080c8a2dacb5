using System.Numerics;
using System.Runtime.CompilerServices;
using Renyi.Core.Estimation.Kernel;
using static Renyi.Core.Estimation.Kernel.Simd;

namespace Renyi.Core.Estimation.Univariate;

/// <summary>
/// The sums behind a <see cref="WeightedMean"/>. With u = (d − μ̂)/σ̂, a value has the weight w of its <see cref="Dispute"/>,
/// the fit's own weight v, and the score g = v(u² − 1/(1 + α)) for σ̂. A slot's name is the product that it adds up.
/// </summary>
internal unsafe struct DisputePass : IPass
{
    public const int W = 0, WU = 1, WW = 2, WWU = 3, WWUU = 4, WG = 5, WUG = 6;
    public const int V = 7, VV = 8, VVUU = 9, VUG = 10, GG = 11, VUU = 12, VUUU = 13, GUU = 14;

    private Lanes mean, scale, low, high, rate, alpha;

    public static int Slots => GUU + 1;

    /// <summary>The first lane fills them all, as a long sample needs.</summary>
    public void Set(int lane, in DifferenceFit fit, Dispute dispute)
    {
        double unit = 1 / fit.Sd, from = Math.Max(dispute.Low * unit, -Dispute.Farthest);
        double to = Math.Min(dispute.High * unit, Dispute.Farthest);
        Mask lanes = From(lane);
        (mean, scale, alpha) = (Select(lanes, All(fit.Mean), mean), Select(lanes, All(unit), scale), Select(lanes, All(fit.Alpha), alpha));
        (low, high, rate) =
            (Select(lanes, All(from), low), Select(lanes, All(to), high), Select(lanes, All(Dispute.Rate(fit.Alpha, to - from)), rate));
    }

    /// <summary>u, w and v. All are 0 for a missing value.</summary>
    public readonly (Lanes U, Lanes W, Lanes V) Weigh(Lanes difference)
    {
        Unsafe.SkipInit(out Cell cell);
        Weigh(&difference, &cell, &cell + 1);
        return (cell.U, cell.W, cell.V);
    }

    // Through a small tile, as in WeightedPass, so that each loop fits in the registers.
    [MethodImpl(MethodImplOptions.NoInlining)]
    [SkipLocalsInit]
    public readonly void Run(Lanes* x, Lanes* y, long count, long skipped, ref Sums sums)
    {
        byte* room = stackalloc byte[(TileLength + 1) * sizeof(Cell)];
        var tile = (Cell*)OnCacheLine(room);
        sums = default;
        for (long first = 0; first < count; first += TileLength)
        {
            Cell* end = tile + Math.Min(TileLength, count - first);
            Weigh(x + first, tile, end);
            Add(tile, end, ref sums);
        }
    }

    private readonly void Weigh(Lanes* differences, Cell* first, Cell* end)
    {
        // Past the cut-off a weight is under 1e-100, and is taken as 0 before it can turn subnormal and slow.
        const double Cutoff = 460;
        for (Cell* cell = first; cell < end; cell++, differences++)
        {
            Lanes u = (*differences - mean) * scale, beyond = u - Vector.MinNative(Vector.MaxNative(u, low), high);
            Lanes outside = rate * beyond * beyond;
            cell->U = Keep(Below(outside, Cutoff), u);
            cell->W = outside;
            cell->V = alpha * u * u;
        }
        for (Cell* cell = first; cell < end; cell++)
        {
            Lanes outside = cell->W, own = cell->V, half = All(-0.5 * Log2OfE);
            cell->W = Keep(Below(outside, Cutoff), Exp2(outside, half));
            cell->V = Keep(Below(own, Cutoff), Exp2(own, half));
        }
    }

    private readonly void Add(Cell* first, Cell* end, ref Sums sums)
    {
        Lanes k = Lanes.One / (Lanes.One + alpha);
        Lanes sv = sums[V], svv = sums[VV], svvuu = sums[VVUU], svug = sums[VUG];
        Lanes sgg = sums[GG], svuu = sums[VUU], svuuu = sums[VUUU], sguu = sums[GUU];
        for (Cell* cell = first; cell < end; cell++)
        {
            Lanes u = cell->U, v = cell->V, vu = v * u, vuu = vu * u, g = vuu - (k * v);
            (sv, svv, svvuu, svuu, svuuu) = (sv + v, MulAdd(v, v, svv), MulAdd(vu, vu, svvuu), svuu + vuu, MulAdd(vuu, u, svuuu));
            (sgg, svug, sguu) = (MulAdd(g, g, sgg), MulAdd(vu, g, svug), MulAdd(g * u, u, sguu));
            cell->V = g;
        }
        (sums[V], sums[VV], sums[VVUU], sums[VUG]) = (sv, svv, svvuu, svug);
        (sums[GG], sums[VUU], sums[VUUU], sums[GUU]) = (sgg, svuu, svuuu, sguu);

        Lanes sw = sums[W], swu = sums[WU], sww = sums[WW], swwu = sums[WWU], swwuu = sums[WWUU], swg = sums[WG], swug = sums[WUG];
        for (Cell* cell = first; cell < end; cell++)
        {
            Lanes w = cell->W, wu = w * cell->U, g = cell->V;
            (sw, swu, sww, swwu, swwuu) = (sw + w, swu + wu, MulAdd(w, w, sww), MulAdd(w, wu, swwu), MulAdd(wu, wu, swwuu));
            (swg, swug) = (MulAdd(w, g, swg), MulAdd(wu, g, swug));
        }
        (sums[W], sums[WU], sums[WW], sums[WWU], sums[WWUU], sums[WG], sums[WUG]) = (sw, swu, sww, swwu, swwuu, swg, swug);
    }

    /// <summary>W and V hold first the exponents, then the weights. At last V holds g.</summary>
    private struct Cell
    {
        public Lanes U, W, V;
    }
}
