using Renyi.Core.Estimation;
using Renyi.Core.Execution;

namespace Renyi.Core.Simulation;

/// <summary>The samples of a population numbered from first on, drawn when they are needed.</summary>
public sealed unsafe class SimulatedSamples : SampleSource
{
    private readonly Population population;
    private readonly long first;

    public SimulatedSamples(Population population, long rows, long first, long count) : base(rows, count)
    {
        Require(rows >= Fit.FewestPairs && first >= 0 && count >= 1 && first <= long.MaxValue - count, Status.BadLength);
        Require(rows <= Limit.SimulatedRows && count <= Limit.Simulations, Status.TooLarge);
        (this.population, this.first) = (population, first);
    }

    /// <summary>Writes them out, sample after sample.</summary>
    public void DrawAll(double* x, double* y, Job job)
    {
        Require(Rows * Count <= Limit.Cells, Status.TooLarge);
        long perItem = Math.Max(1, 8192 / Rows);
        job.Plan(Rows * Count);
        Crew.For(job, (Count + perItem - 1) / perItem, Rows * Count, item =>
        {
            for (long sample = item * perItem; sample < Math.Min(Count, (item + 1) * perItem); sample++)
            {
                Fill(sample, x + (sample * Rows), y + (sample * Rows), 1);
            }
            job.Advance(perItem * Rows);
        });
    }

    internal SimulatedSamples Part(long skip, long most) => new(population, Rows, first + skip, Math.Min(most, Count - skip));

    internal override void Fill(long sample, double* x, double* y, long stride) => population.Draw(first + sample, Rows, x, y, stride);
}
