using System.Numerics;
using System.Runtime.CompilerServices;
using Renyi.Core.Estimation.Kernel;
using static Renyi.Core.Estimation.Kernel.Moments;
using static Renyi.Core.Estimation.Kernel.Simd;

namespace Renyi.Core.Estimation;

/// <summary>What is known of each lane's sample before any iteration: its size, its faults and its moments.</summary>
internal struct Overview
{
    public Lanes N;
    public Vector<ulong> Fingerprint;

    /// <summary>Lanes with enough finite pairs and no constant column.</summary>
    public Mask Usable;

    private Sums scanned;
    private Lanes firstX, firstY, minX, maxX, minY, maxY;
    private Mask constantX, constantY, inRange;

    [SkipLocalsInit]
    public void Scan(SampleBlock block)
    {
        (firstX, firstY) = block.Scan(out scanned);
        ref Sums sums = ref scanned;
        (N, Fingerprint) = (sums[ScanPass.Count], Vector.AsVectorUInt64(sums[ScanPass.Fingerprint]));
        (minX, maxX, minY, maxY) = (sums[ScanPass.MinX], sums[ScanPass.MaxX], sums[ScanPass.MinY], sums[ScanPass.MaxY]);
        Lanes sizeX = Vector.MaxNative(-minX, maxX), sizeY = Vector.MaxNative(-minY, maxY), size = Vector.MaxNative(sizeX, sizeY);
        constantX = Vector.LessThanOrEqual(maxX - minX, 8 * Epsilon * sizeX);
        constantY = Vector.LessThanOrEqual(maxY - minY, 8 * Epsilon * sizeY);
        Usable = Above(N, Fit.FewestPairs - 1) & Below(size, double.PositiveInfinity) & ~constantX & ~constantY;
        inRange = Below(size, 1e305) & Above(Vector.MinNative(maxX - minX, maxY - minY), 1e-295);
    }

    /// <summary>Finds the sample moments. Returns the lanes that have them: not collinear, and within the range of doubles.</summary>
    [SkipLocalsInit]
    public readonly Mask FindMoments(SampleBlock block, out Normals moments)
    {
        Lanes width = maxX - minX, height = maxY - minY;
        Mask found = Usable & inRange, settled = default;

        // The scan's own moments spare a read of the data, unless their origin is missing or their squares out of range.
        Mask moving = found & Complete(firstX, firstY) & Above(Vector.MinNative(width, height), 1e-100) & Below(width + height, 1e100);
        moments = new() { MeanX = Select(moving, firstX, minX), MeanY = Select(moving, firstY, minY), L11 = width, L22 = height };
        Lanes a = Lanes.One / width, b = Lanes.One / height, share = Lanes.One / N;
        var step = Step.ToMoments(
            scanned[M10] * a * share, scanned[M01] * b * share,
            scanned[M20] * a * a * share, scanned[M11] * a * b * share, scanned[M02] * b * b * share, 1);
        while (true)
        {
            found &= ~moments.Move(moving, step);

            // A thin cloud loses digits in the box around it, so it is measured again in its own coordinates.
            settled |= moving & ~Below(Vector.MinNative(step.R11, step.R22), 1e-3);
            moving = found & ~settled;
            if (!Any(moving))
            {
                return found;
            }
            block.Run(new SubsetPass(moments, double.MaxValue), out Sums sums);
            step = Step.Plain(sums, 1);
        }
    }

    /// <summary>Why a lane is not usable, or else why it has no moments.</summary>
    public readonly (Status, Cause) Fault(int lane) =>
        double.IsNegativeInfinity(minX[lane]) || double.IsPositiveInfinity(maxX[lane]) ? (Status.NonFinite, Cause.InfiniteX)
        : double.IsNegativeInfinity(minY[lane]) || double.IsPositiveInfinity(maxY[lane]) ? (Status.NonFinite, Cause.InfiniteY)
        : N[lane] < Fit.FewestPairs ? (Status.TooFew, Cause.None)
        : constantX[lane] != 0 ? (Status.Constant, Cause.ConstantX)
        : constantY[lane] != 0 ? (Status.Constant, Cause.ConstantY)
        : inRange[lane] == 0 ? (Status.NonFinite, Cause.Overflow)
        : (Status.Collapsed, Cause.Collinear);
}
