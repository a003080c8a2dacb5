using Renyi.Core.Execution;
using Renyi.Core.Model;

namespace Renyi.Core.Estimation;

/// <summary>Fits along a grid of α.</summary>
public static class FitPath
{
    /// <summary>
    /// With the robust start each α is fitted afresh. Otherwise it starts from the last estimate at a lower α, which is the
    /// paper's Algorithm 1. The sink gets each fit with its place in the grid.
    /// </summary>
    public static void Run(SampleSource one, ReadOnlySpan<double> alphas, FitSettings settings, Job job, FitSink sink)
    {
        using var rising = new NativeBuffer<(double Alpha, int Place)>(alphas.Length);
        for (int i = 0; i < alphas.Length; i++)
        {
            rising[i] = (Tuning.Checked(alphas[i]), i);
        }
        rising.Span.Sort();
        job.Plan((double)alphas.Length * one.Rows);
        FitSettings next = settings;
        foreach ((double alpha, int place) in rising.Span)
        {
            Fit fit = Fitter.Fit(one, next with { Alpha = alpha }, job) with { Start = settings.Start };
            sink(place, fit);
            if (settings.Start != Start.Robust && fit.HasEstimate)
            {
                next = next with { Start = Start.Given, Given = fit.Estimate };
            }
        }
    }
}
