using Renyi.Core.Estimation;
using Renyi.Core.Estimation.Kernel;
using Renyi.Core.Execution;
using Renyi.Core.Model;

namespace Renyi.Core.Agreement;

/// <summary>
/// One sample's pairs as the line sees them: about their medians, so that an offset costs no digits, and with y stretched until
/// its error is as large as that of x. A Deming line is then a principal axis. Rows that are left out hold NaN.
/// </summary>
internal readonly unsafe struct Points : IDisposable
{
    private readonly NativeBuffer<double> buffer;

    /// <param name="one">The sample.</param>
    /// <param name="differences">NaN for each row that is to be left out. Some row is not.</param>
    /// <param name="errorRatio">The variance of the error in x over that in y.</param>
    /// <param name="job">For cancelling.</param>
    public Points(StridedSamples one, double* differences, double errorRatio, Job job)
    {
        (Rows, Vectors, Stretch, Job) = (one.Rows, (one.Rows + Lanes.Count - 1) / Lanes.Count, Math.Sqrt(errorRatio), job);
        Resolution = (Math.Max(Simd.Epsilon, one.Resolution.X), Math.Max(Simd.Epsilon, one.Resolution.Y));
        buffer = new(2 * Vectors * Lanes.Count);
        for (long row = 0; row < Rows; row++)
        {
            (X[Count], Y[Count]) = one.Pair(0, row);
            Count += double.IsNaN(differences[row]) ? 0 : 1;
        }
        Origin = (OrderStatistics.Median(new(X, (int)Count)), OrderStatistics.Median(new(Y, (int)Count)));
        for (long row = 0; row < Vectors * Lanes.Count; row++)
        {
            (double x, double y) = row < Rows && !double.IsNaN(differences[row]) ? one.Pair(0, row) : (double.NaN, double.NaN);
            (X[row], Y[row]) = Map(x, y);
            Reach = (double.MaxNumber(Reach.X, Math.Abs(X[row])), double.MaxNumber(Reach.Y, Math.Abs(Y[row])));
        }
    }

    public long Rows { get; }

    public long Vectors { get; }

    /// <summary>The rows that are not left out.</summary>
    public long Count { get; }

    public double Stretch { get; }

    public (double X, double Y) Origin { get; }

    /// <summary>The furthest that a point lies from the origin.</summary>
    public (double X, double Y) Reach { get; }

    public (double X, double Y) Resolution { get; }

    public Job Job { get; }

    public double* X => buffer.Pointer;

    public double* Y => buffer.Pointer + (Vectors * Lanes.Count);

    public (double X, double Y) Map(double x, double y) => (x - Origin.X, (y - Origin.Y) * Stretch);

    public void Dispose() => buffer.Dispose();
}
