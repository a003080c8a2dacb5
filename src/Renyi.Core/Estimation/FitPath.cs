using Renyi.Core.Execution;
using Renyi.Core.Model;

namespace Renyi.Core.Estimation;

/// <summary>Fits along a grid of α.</summary>
public static class FitPath
{
    /// <summary>
    /// With the robust start each α is fitted afresh. Otherwise it starts from the last estimate at a lower α, which is the
    /// paper's Algorithm 1. The fits come in the order of the grid.
    /// </summary>
    public static Fit[] Run(SampleSource one, ReadOnlySpan<double> alphas, FitSettings settings, Job job)
    {
        double[] grid = [.. alphas.ToArray().Select(Tuning.Checked)];
        var fits = new Fit[grid.Length];
        job.Plan((double)grid.Length * one.Rows);
        FitSettings next = settings;
        foreach (int i in Enumerable.Range(0, grid.Length).OrderBy(i => grid[i]))
        {
            fits[i] = Fitter.Fit(one, next with { Alpha = grid[i] }, job) with { Start = settings.Start };
            if (settings.Start != Start.Robust && fits[i].HasEstimate)
            {
                next = next with { Start = Start.Given, Given = fits[i].Estimate };
            }
        }
        return fits;
    }
}
