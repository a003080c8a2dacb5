using System.Numerics;
using System.Runtime.CompilerServices;
using Renyi.Core.Estimation.Kernel;
using Renyi.Core.Model;
using static Renyi.Core.Estimation.Kernel.Simd;

namespace Renyi.Core.Estimation;

internal ref struct RobustSearch(SampleBlock block, double alpha, Lanes n, ref Ascent best)
{
    private const int MostRounds = 8;

    internal static double[][] Starts = [[13.8, 0, 1e9, 2], [2, 0, 0, 2]];
    internal static double Focus = 1, Inflate = 1.5, Penalty = 1e-9;

    private readonly ref Ascent best = ref best;
    private Mask strained;

    public void Run(Mask usable, Mask hasMoments, in Normals moments)
    {
        strained = usable & ~best.Converged;
        Peel(hasMoments, moments);
        if (Any(strained))
        {
            Mask screened = FillValueScreen.FindMoments(block, n, strained, out Normals start);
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
            Lanes length = Vector.SquareRoot(MulAdd(anchor.Skew1, anchor.Skew1, anchor.Skew2 * anchor.Skew2)) + All(1e-100);
            Lanes u = anchor.Skew1 / length, v = anchor.Skew2 / length;
            Mask improved = default;
            foreach (double[] s in Starts)
            {
                double c = Math.Cos(s[1]) * s[2], d = Math.Sin(s[1]) * s[2];
                improved |= TrySubset(active, anchor.At, s[0], (c * u) - (d * v), (d * u) + (c * v), (int)s[3]);
            }
            active = improved;
            anchor = best;
        }
    }

    [SkipLocalsInit]
    private Mask TrySubset(Mask active, Normals start, double squaredRadius, Lanes direction1, Lanes direction2, int steps)
    {
        block.Run(new SubsetPass(start, squaredRadius, direction1, direction2), out Sums sums);
        Mask lost = start.Move(active, Step.Plain(sums, 1));
        for (int step = 0; step < steps; step++)
        {
            block.Run(new WeightedPass<SecondOrder>(start, Focus), out sums);
            lost |= start.Move(active & ~lost, Step.Plain(sums, Inflate));
        }
        if (Settle > 0)
        {
            block.Run(new SubsetPass(start, Settle), out sums);
            lost |= start.Move(active & ~lost, Step.Plain(sums, 1));
        }
        strained |= lost;
        return Challenge(active & ~lost, start);
    }
    internal static double Settle;

    [SkipLocalsInit]
    private Mask Challenge(Mask active, in Normals start)
    {
        Unsafe.SkipInit(out Ascent rival);
        rival.At = start;
        Mask hasMajority = best.IsMajority(n);
        rival.Climb(block, alpha, active, best.At, hasMajority);
        strained |= rival.Collapsed;
        if (!Any(rival.Converged))
        {
            return default;
        }
        double extra = Math.Max(0, Penalty - (alpha / (1 + alpha)));
        Lanes gain = rival.Height - best.Height - (extra * (rival.At.LogDeterminantOfL() - best.At.LogDeterminantOfL()));
        Mask wins = rival.IsMajority(n) & (~hasMajority | Above(gain, 1e-9));
        best.Take(wins, rival);
        return wins;
    }
}
