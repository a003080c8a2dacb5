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
internal ref struct PairSearch(SampleBlock block, double alpha, Lanes n, ref PairClimb best)
{
    private const int MostRounds = 8;

    /// <summary>The d² that bounds the core. A tight cluster of 30% draws a fit so near that it lies only just outside.</summary>
    private const double CoreDistance = 1.4;

    /// <summary>Most starts are back at the best fit within these, which cost half as much as Newton's.</summary>
    private const int PlainSteps = 3;

    private readonly ref PairClimb best = ref best;

    /// <summary>Lanes where something collapsed, which a fill value may have caused.</summary>
    private Mask suspect;

    public void Run(Mask usable, Mask hasMoments, in Normals moments)
    {
        if (IsAloneOnPart())
        {
            return;
        }
        suspect = usable & ~best.Converged;
        Peel(hasMoments, moments);
        if (Any(suspect))
        {
            Mask screened = FillValueScreen.FindMoments(block, n, suspect, out Normals start);
            Challenge(screened, start);
            Peel(screened, start);
        }
    }

    // In a very large sample, starts that lead straight back on a random part of it would do so on the whole.
    private readonly bool IsAloneOnPart()
    {
        using SampleBlock? part = Any(best.IsMajority(n) & Above(n, block.Rows / 2)) ? WarmStart.PartOf(block) : null;
        if (part == null)
        {
            return false;
        }
        var search = new PairSearch(part, alpha, n, ref best);
        Mask all = Mask.AllBitsSet;
        return !Any(search.Approach(all, best, SideOf(best), out _) | search.Approach(all, best, CoreOf(best), out _) | search.suspect);
    }

    // The long direction puts the edge of the half plane a hair past the centre, so that pairs there fall on one side.
    [MethodImpl(Inline)]
    private static SubsetPass SideOf(in PairClimb anchor)
    {
        Lanes stretch = All(1e9) / (Vector.SquareRoot(MulAdd(anchor.Skew1, anchor.Skew1, anchor.Skew2 * anchor.Skew2)) + All(1e-6));
        return new(anchor.At, Normal.OutlierDistance, anchor.Skew1 * stretch, anchor.Skew2 * stretch);
    }

    [MethodImpl(Inline)]
    private static SubsetPass CoreOf(in PairClimb anchor) => new(anchor.At, CoreDistance);

    [SkipLocalsInit]
    private void Peel(Mask active, in Normals moments)
    {
        scoped ref readonly PairClimb anchor = ref best;
        Unsafe.SkipInit(out PairClimb other);
        Mask unanchored = active & ~best.IsMajority(n);
        if (Any(unanchored))
        {
            other = best;
            other.At.Take(unanchored, moments);
            other.Survey(block);
            anchor = ref other;
        }
        for (int round = 0; round < MostRounds && Any(active); round++)
        {
            Mask hasSide = Approach(active, anchor, SideOf(anchor), out Normals side);
            Mask hasCore = Approach(active, anchor, CoreOf(anchor), out Normals core);
            active = Challenge(hasSide, side) | Challenge(hasCore, core);
            anchor = ref best;
        }
    }

    /// <summary>Makes a start from a subset. Returns the lanes where a few rough steps do not lead it back to the best fit.</summary>
    [SkipLocalsInit]
    private Mask Approach(Mask active, in PairClimb anchor, in SubsetPass subset, out Normals start)
    {
        start = anchor.At;
        block.Run(subset, out Sums sums);
        Mask collapsed = start.Move(active, Step.Plain(sums, 1)), hasMajority = best.IsMajority(n);

        // One step at α = 1 sheds the few outliers that a subset may still hold.
        block.Run(new WeightedPass<SecondOrder, Mahalanobis>(start, 1), out sums);
        collapsed |= start.Move(active & ~collapsed, Step.Plain(sums, 2));
        suspect |= collapsed;
        active &= ~collapsed;

        Normals scout = start;
        for (int step = 0; step < PlainSteps && Any(active & hasMajority); step++)
        {
            block.Run(new WeightedPass<Roughly, Mahalanobis>(scout, alpha), out sums);
            scout.Move(active, Step.Plain(sums, 1 + alpha));
            active &= ~(hasMajority & Below(scout.Gap(best.At), FitRules.SameMaximum * FitRules.SameMaximum));
        }
        return active;
    }

    /// <summary>Climbs from a start, and returns the lanes where the result replaces the best fit.</summary>
    [SkipLocalsInit]
    private Mask Challenge(Mask active, in Normals start)
    {
        if (!Any(active))
        {
            return default;
        }
        Unsafe.SkipInit(out PairClimb rival);
        rival.At = start;
        Mask hasMajority = best.IsMajority(n);
        rival.Climb(block, alpha, active, best.At, hasMajority);
        suspect |= rival.Collapsed;
        if (!Any(rival.Converged))
        {
            return default;
        }
        Lanes logSpread = rival.At.LogDeterminantOfL() - best.At.LogDeterminantOfL();
        Lanes logWeight = rival.Height - best.Height + (alpha / (1 + alpha) * logSpread);
        Mask wins = rival.IsMajority(n) & (~hasMajority | FitRules.Outranks(logWeight, logSpread, n, alpha));
        best.Take(wins, rival);
        return wins;
    }
}
