using Renyi.Core.Execution;
using Renyi.Core.Model;

namespace Renyi.Core.Estimation;

/// <summary>
/// Warwick and Jones's choice of α, iterated as by Basak and others: minimise |θ̂ − pilot|² + trace(V)/n over the majority
/// fits, make the winner the pilot, and repeat until it stays.
/// </summary>
public sealed record AlphaSelection(Fit[] Fits, double[] Criterion, int Selected)
{
    public static AlphaSelection Run(SampleSource one, ReadOnlySpan<double> alphas, double pilotAlpha, bool standardize, FitSettings settings, Job job)
    {
        Fit[] path = FitPath.Run(one, [.. alphas, pilotAlpha], settings, job), fits = path[..^1];
        double[] criterion = [.. fits.Select(_ => double.NaN)];
        int[] candidates = [.. Enumerable.Range(0, fits.Length).Where(i => fits[i].Status == Status.Ok).OrderBy(i => fits[i].Alpha)];
        if (candidates.Length == 0)
        {
            return new(fits, criterion, Enumerable.Range(0, fits.Length).MinBy(i => fits[i].Alpha));
        }

        Normal pilot = (path[^1].Status == Status.Ok ? path[^1] : fits[candidates.MinBy(i => Math.Abs(fits[i].Alpha - pilotAlpha))]).Estimate;
        (double unitX, double unitY) = standardize ? (pilot.SdX, pilot.SdY) : (1, 1);

        // The winner's variance never exceeds its pilot's, so this settles; the bound is for ties.
        int selected = -1;
        for (int round = 0; round <= candidates.Length; round++)
        {
            job.Poll();
            foreach (int i in candidates)
            {
                criterion[i] = MeanSquaredError(fits[i], pilot, unitX, unitY);
            }
            int winner = candidates.MinBy(i => criterion[i]);
            if (winner == selected)
            {
                break;
            }
            (selected, pilot) = (winner, fits[winner].Estimate);
        }
        Require(double.IsFinite(criterion[selected]), Status.TooLarge);
        return new(fits, criterion, selected);
    }

    private static double MeanSquaredError(in Fit fit, in Normal pilot, double unitX, double unitY)
    {
        Normal at = fit.Estimate;
        ReadOnlySpan<double> units = [unitX, unitY, unitX, unitY, 1];
        ReadOnlySpan<double> bias =
        [
            at.MeanX - pilot.MeanX + (at.LowX - pilot.LowX),
            at.MeanY - pilot.MeanY + (at.LowY - pilot.LowY),
            at.SdX - pilot.SdX,
            at.SdY - pilot.SdY,
            at.Rho - pilot.Rho,
        ];
        Span<double> errors = stackalloc double[5];
        fit.Precision.StandardErrors(at, errors);
        double sum = 0;
        for (int i = 0; i < 5; i++)
        {
            sum += Math.Pow(bias[i] / units[i], 2) + Math.Pow(errors[i] / units[i], 2);
        }
        return sum;
    }
}
