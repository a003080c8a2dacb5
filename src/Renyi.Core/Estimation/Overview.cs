using System.Numerics;
using System.Runtime.CompilerServices;
using Renyi.Core.Estimation.Kernel;
using static Renyi.Core.Estimation.Kernel.Simd;

namespace Renyi.Core.Estimation;

/// <summary>What is known of each lane's sample before any iteration: its size, its faults and its moments.</summary>
internal struct Overview
{
    public Lanes N;
    public Vector<ulong> Fingerprint;

    /// <summary>Lanes with enough finite pairs and no constant column.</summary>
    public Mask Usable;

    private Lanes minX, maxX, minY, maxY;
    private Mask constantX, constantY, inRange;

    [SkipLocalsInit]
    public void Scan(SampleBlock block)
    {
        block.Scan(out Sums sums);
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
        moments = new() { MeanX = 0.5 * (minX + maxX), MeanY = 0.5 * (minY + maxY), L11 = 0.5 * (maxX - minX), L22 = 0.5 * (maxY - minY) };
        Mask found = Usable & inRange;

        // A thin cloud loses digits in the box around it, so it is measured again in its own coordinates.
        for (Mask active = found; Any(active);)
        {
            block.Run(new SubsetPass(moments, double.MaxValue), out Sums sums);
            var step = Step.Plain(sums, 1);
            found &= ~moments.Move(active, step);
            active &= found & Below(Vector.MinNative(step.R11, step.R22), 1e-3);
        }
        return found;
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
