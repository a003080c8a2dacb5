using Renyi.Core.Execution;
using Renyi.Core.Model;

namespace Renyi.Core.Estimation;

/// <summary>Where to write what a fit made of each row, sample after sample. A null pointer is skipped.</summary>
public readonly unsafe struct RowWeights(double* weights, double* distances, byte* outliers)
{
    private const long CellsPerItem = 16_384;

    public static void Compute(StridedSamples samples, Func<long, Fit> fits, RowWeights output, Job job)
    {
        long rows = samples.Rows, cells = rows * samples.Count;
        Require(cells <= Limit.Cells, Status.TooLarge);
        job.Plan(cells);
        Fitter.RequireUnchanged(samples, fits, job);
        Crew.For(job, (cells + CellsPerItem - 1) / CellsPerItem, cells, item =>
        {
            long cell = item * CellsPerItem, end = Math.Min(cell + CellsPerItem, cells);
            job.Advance(end - cell);
            for (long sample = cell / rows; cell < end; sample++)
            {
                Fit fit = fits(sample);
                Normal estimate = fit.Estimate;
                for (long row = cell - (sample * rows); row < rows && cell < end; row++, cell++)
                {
                    (double x, double y) = samples.Pair(sample, row);
                    output.Write(cell, fit.Alpha, fit.HasEstimate ? estimate.Distance(x, y) : double.NaN);
                }
            }
        });
    }

    private void Write(long cell, double alpha, double distance)
    {
        if (weights != null)
        {
            weights[cell] = Tuning.Weight(alpha, distance);
        }
        if (distances != null)
        {
            distances[cell] = distance;
        }
        if (outliers != null)
        {
            outliers[cell] = distance > Normal.OutlierDistance ? (byte)1 : (byte)0;
        }
    }
}
