using System.Numerics;
using System.Runtime.CompilerServices;
using Renyi.Core.Estimation.Kernel;
using Renyi.Core.Model;
using static Renyi.Core.Estimation.Kernel.Simd;

namespace Renyi.Core.Estimation;

/// <summary>Fits the samples that one block holds at a time.</summary>
internal static class BlockFitter
{
    [SkipLocalsInit]
    public static void Run(SampleBlock block, long first, in FitSettings settings, FitSink sink)
    {
        int count = block.Load(first);
        double alpha = settings.Alpha;
        Unsafe.SkipInit(out Overview overview);
        Unsafe.SkipInit(out PairClimb best);
        overview.Scan(block);

        // At α = 0 there is one maximum, whatever the start.
        bool given = settings.Start == Start.Given && alpha > 0;
        Normals start = Normals.From(settings.Given);
        Mask hasMoments = given ? overview.Usable : overview.FindMoments(block, out start);
        best.At = start;
        WarmStart.Improve(block, alpha, hasMoments, ref best.At);
        best.Climb(block, alpha, hasMoments, start, Mask.Zero);
        if (settings.Start == Start.Robust && alpha > 0)
        {
            new PairSearch(block, alpha, overview.N, ref best).Run(overview.Usable, hasMoments, start);
        }
        if (given && Any(best.Collapsed))
        {
            hasMoments = overview.FindMoments(block, out _);
        }

        if (block.Resolution != (0, 0))
        {
            Mask rounding = best.Converged & ~best.At.HasSpread(block.Resolution.X, block.Resolution.Y);
            (best.Converged, hasMoments) = (best.Converged & ~rounding, hasMoments & ~rounding);
        }

        Mask majority = best.IsMajority(overview.N);
        Lanes objective = best.Height - Vector.Log(overview.N);
        for (int lane = 0; lane < count; lane++)
        {
            long n = (long)overview.N[lane];
            bool converged = best.Converged[lane] != 0;
            (Status status, Cause cause) = converged ? (majority[lane] != 0 ? Status.Ok : Status.Minority, Cause.None)
                : hasMoments[lane] == 0 ? overview.Fault(lane)
                : Failure(best, lane, n);
            sink(first + lane, new(
                status, cause, settings.Start, (int)best.Steps[lane], n, block.Rows - n, converged ? (long)best.Support[lane] : 0,
                alpha, converged ? objective[lane] : double.NaN, converged ? best.At[lane] : Normal.None, overview.Fingerprint[lane]));
        }
    }

    // Any two pairs lie on a line, and rounding now and then adds a third.
    private static (Status, Cause) Failure(in PairClimb climb, int lane, long n) =>
        climb.Collapsed[lane] == 0 ? (Status.NotConverged, Cause.None)
        : climb.StartedFar[lane] != 0 ? (Status.Collapsed, Cause.FarStart)
        : climb.Support[lane] >= Math.Max(4, n / 10) ? (Status.Collapsed, Cause.Ties)
        : (Status.Collapsed, Cause.AlphaTooLarge);
}
