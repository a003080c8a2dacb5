using System.Numerics;
using Renyi.Core.Estimation;
using Renyi.Core.Execution;

namespace Renyi.Core.Inference.Calibrated;

/// <summary>
/// The standard normal samples behind a null table. Drawn one pair at a time they take as long as their fits, so the polar
/// method runs in two halves: points in the disc without a branch to mispredict, and then the logarithms a vector at a time.
/// </summary>
internal sealed unsafe class StandardSamples(NullDesign design, long firstSample) : SampleSource(design.Rows, design.Resamples)
{
    internal override void Fill(long sample, double* x, double* y, long stride)
    {
        FillDisc(sample, x, y, stride);
        long vectors = stride == 1 ? Rows / Lanes.Count : 0;
        ToNormals((Lanes*)x, (Lanes*)y, vectors);
        for (long at = vectors * Lanes.Count; at < Rows * stride; at += stride)
        {
            (x[at], y[at]) = Generator.ToNormals(x[at], y[at]);
        }
    }

    internal override void FillLanes(long first, int count, Lanes* x, Lanes* y)
    {
        for (int lane = 0; lane < count; lane++)
        {
            FillDisc(first + lane, (double*)x + lane, (double*)y + lane, Lanes.Count);
        }
        ToNormals(x, y, Rows);
    }

    private static void ToNormals(Lanes* x, Lanes* y, long count)
    {
        for (long i = 0; i < count; i++)
        {
            Lanes square = (x[i] * x[i]) + (y[i] * y[i]), scale = Vector.SquareRoot(-2 * Vector.Log(square) / square);
            (x[i], y[i]) = (x[i] * scale, y[i] * scale);
        }
    }

    private void FillDisc(long sample, double* x, double* y, long stride)
    {
        var generator = new Generator(design.Seed, Purpose.NullTable, firstSample + sample);
        for (long at = 0, end = Rows * stride; at < end;)
        {
            at += stride * (generator.TryPointInDisc(out x[at], out y[at]) ? 1 : 0);
        }
    }
}
