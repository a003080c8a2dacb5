using System.Numerics;
using System.Runtime.CompilerServices;
using Renyi.Core.Estimation.Kernel;
using Renyi.Core.Model;
using static Renyi.Core.Estimation.Kernel.Simd;

namespace Renyi.Core.Estimation;

/// <summary>
/// Looks for a better majority fit than the one from the moments, by peeling. Seen from a fit that outliers have captured,
/// they lie on the side that its skewness points to, or around its rim. So the other side, and the core, are each tried as a
/// start, and again from any fit that wins. The starts are affine equivariant, ignore row order and need no sorting.
/// </summary>
internal ref struct RobustSearch(SampleBlock block, double alpha, Lanes n, ref Ascent best)
{
    private const int MostRounds = 8;

    /// <summary>The d² that bounds the core. A tight cluster of 30% draws a fit so near that it lies only just outside.</summary>
    private const double CoreDistance = 1.4;

    /// <summary>
    /// At a small α, H barely charges for spread: at 0.2 it prefers to cover a cluster of 30% that lies 15σ away. From this
    /// many pairs on, maxima are ranked with the charge of α = 0.5 at least. With fewer, clean samples have such gaps by chance.
    /// </summary>
    public const int FewestForStrictRanking = 20;

    private const double StrictCharge = 0.5 / (1 + 0.5);

    private readonly ref Ascent best = ref best;

    /// <summary>Lanes where something collapsed, which a fill value may have caused.</summary>
    private Mask suspect;

    /// <summary>What the ranking of maxima adds to H's own charge for the log of the spread.</summary>
    public static Lanes ExtraCharge(Lanes n, double alpha) =>
        Keep(Above(n, FewestForStrictRanking - 1), All(Math.Max(0, StrictCharge - (alpha / (1 + alpha)))));

    public void Run(Mask usable, Mask hasMoments, in Normals moments)
    {
        suspect = usable & ~best.Converged;
        Peel(hasMoments, moments);
        if (Any(suspect))
        {
            Mask screened = FillValueScreen.FindMoments(block, n, suspect, out Normals start);
            Challenge(screened, start);
            Peel(screened, start);
        }
    }

    [SkipLocalsInit]
    private void Peel(Mask active, in Normals moments)
    {
        Ascent anchor = best;
        Mask unanchored = active & ~best.IsMajority(n);
        if (Any(unanchored))
        {
            anchor.At.Take(unanchored, moments);
            anchor.Survey(block);
        }
        for (int round = 0; round < MostRounds && Any(active); round++)
        {
            // The long direction puts the edge of the half plane a hair past the centre, so that pairs there fall on one side.
            Lanes stretch = All(1e9) / (Vector.SquareRoot(MulAdd(anchor.Skew1, anchor.Skew1, anchor.Skew2 * anchor.Skew2)) + All(1e-6));
            Normals side = anchor.At, core = anchor.At;
            Mask hasSide = active, hasCore = active;
            var subsets = new TwinPass<SubsetPass>(new(side, Normal.OutlierDistance, anchor.Skew1 * stretch, anchor.Skew2 * stretch), new(core, CoreDistance));
            StepBoth(subsets, 1, ref side, ref hasSide, ref core, ref hasCore);

            // One step at α = 1 sheds the few outliers that a subset may still hold.
            StepBoth(new TwinPass<WeightedPass<SecondOrder>>(new(side, 1), new(core, 1)), 2, ref side, ref hasSide, ref core, ref hasCore);
            suspect |= active & ~(hasSide & hasCore);
            active = Challenge(hasSide, side) | Challenge(hasCore, core);
            anchor = best;
        }
    }

    [SkipLocalsInit]
    private readonly void StepBoth<TPass>(in TwinPass<TPass> pass, double inflation, ref Normals first, ref Mask hasFirst, ref Normals second, ref Mask hasSecond)
        where TPass : unmanaged, IPass
    {
        block.Run(pass, out Sums sums);
        hasFirst &= ~first.Move(hasFirst, Step.Plain(sums, inflation));
        TwinPass<TPass>.TakeSecond(ref sums);
        hasSecond &= ~second.Move(hasSecond, Step.Plain(sums, inflation));
    }

    /// <summary>Climbs from a start, and returns the lanes where the result replaces the best fit.</summary>
    [SkipLocalsInit]
    private Mask Challenge(Mask active, in Normals start)
    {
        Unsafe.SkipInit(out Ascent rival);
        rival.At = start;
        Mask hasMajority = best.IsMajority(n);
        rival.Climb(block, alpha, active, best.At, hasMajority);
        suspect |= rival.Collapsed;
        if (!Any(rival.Converged))
        {
            return default;
        }
        Lanes gain = rival.Height - best.Height - (ExtraCharge(n, alpha) * (rival.At.LogDeterminantOfL() - best.At.LogDeterminantOfL()));
        Mask wins = rival.IsMajority(n) & (~hasMajority | Above(gain, 1e-9));
        best.Take(wins, rival);
        return wins;
    }
}
