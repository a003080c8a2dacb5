using System.Runtime.CompilerServices;
using Renyi.Core.Estimation.Kernel;
using Renyi.Core.Execution;
using static Renyi.Core.Estimation.Kernel.Simd;

namespace Renyi.Core.Estimation;

/// <summary>
/// Takes the long first steps of a very large sample on a part of it. The part only shortens the way: the climb goes on
/// over all pairs, to the same tolerance.
/// </summary>
internal static unsafe class WarmStart
{
    private const long PartRows = 8192, RunRows = 8, FewestRows = 32 * PartRows;

    // A slow climb has passed near the divide between two maxima, where the part and the whole might go different ways.
    private const int MostSteps = 10;

    // A start this near is already as good as the part's own maximum.
    private const double WorthMoving = 0.07;

    public static void Improve(SampleBlock whole, double alpha, Mask active, ref Normals start)
    {
        using SampleBlock? part = alpha > 0 && Any(active) ? PartOf(whole) : null;
        if (part != null)
        {
            Climb(part, alpha, active, ref start);
        }
    }

    /// <summary>Null unless the sample is very large.</summary>
    public static SampleBlock? PartOf(SampleBlock whole)
    {
        SampleBlock? part = whole.Rows >= FewestRows ? new(new Part(whole), new Job()) : null;
        part?.Load(0);
        return part;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Climb(SampleBlock part, double alpha, Mask active, ref Normals start)
    {
        part.Run(new WeightedPass<SecondOrder, Mahalanobis>(start, alpha), out Sums sums);
        var climb = new PairClimb { At = start };
        active &= ~climb.At.Move(active, Step.Plain(sums, 1 + alpha));
        active &= Above(climb.At.Gap(start), WorthMoving * WorthMoving);
        climb.Climb(part, alpha, active, start, Mask.Zero, MostSteps);
        start.Take(climb.Converged & Above(climb.Support, PartRows / 4), climb.At);
    }

    /// <summary>A short run from a random place in each stretch, so that neither sorted nor periodic data mislead.</summary>
    private sealed class Part(SampleBlock whole) : SampleSource(PartRows, 1)
    {
        internal override void Fill(long sample, double* x, double* y, long stride)
        {
            var generator = new Generator(0, Purpose.WarmStart, 0);
            const long Runs = PartRows / RunRows;
            for (long run = 0; run < Runs; run++)
            {
                long first = (((run * whole.Rows) + generator.NextBelow(whole.Rows)) / Runs) & -RunRows;
                whole.CopyRows(Math.Min(first, whole.Rows - RunRows), (int)RunRows, x + (run * RunRows), y + (run * RunRows));
            }
        }
    }
}
