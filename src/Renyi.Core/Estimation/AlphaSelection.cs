using Renyi.Core.Execution;
using Renyi.Core.Model;

namespace Renyi.Core.Estimation;

/// <summary>
/// Warwick and Jones's choice of α, iterated as by Basak and others: minimise |θ̂ − pilot|² + trace(V)/n over the majority
/// fits, make the winner the pilot, and repeat until it stays.
/// </summary>
public static class AlphaSelection
{
    /// <summary>Gives the sink the fit at each α, fills in the criterion, and returns the place of the selected α.</summary>
    public static int Run(
        SampleSource one, ReadOnlySpan<double> alphas, double pilotAlpha, bool standardize, FitSettings settings, Job job,
        FitSink sink, Span<double> criterion)
    {
        int count = alphas.Length;
        using var withPilot = new NativeBuffer<double>(count + 1);
        using var fits = new NativeBuffer<Fit>(count + 1);
        alphas.CopyTo(withPilot.Span);
        withPilot[count] = pilotAlpha;
        FitPath.Run(one, withPilot.Span, settings, job, (long i, in Fit fit) => fits[i] = fit);
        for (int i = 0; i < count; i++)
        {
            sink(i, fits[i]);
        }

        criterion.Fill(double.NaN);
        IEnumerable<int> places = Enumerable.Range(0, count), candidates = places.Where(i => fits[i].Status == Status.Ok);
        if (!candidates.Any())
        {
            return places.MinBy(i => fits[i].Alpha);
        }
        int Least(Func<int, double> key) => candidates.MinBy(i => (key(i), fits[i].Alpha));

        Normal pilot = fits[fits[count].Status == Status.Ok ? count : Least(i => Math.Abs(fits[i].Alpha - pilotAlpha))].Estimate;
        (double unitX, double unitY) = standardize ? (pilot.SdX, pilot.SdY) : (1, 1);
        using var errors = new NativeBuffer<double>(count);
        errors.Span.Fill(double.NaN);

        // The winner's variance never exceeds its pilot's, so this settles; the bound is for ties.
        int selected = -1;
        for (int roundsLeft = candidates.Count(); roundsLeft >= 0; roundsLeft--)
        {
            job.Poll();
            foreach (int i in candidates)
            {
                errors[i] = MeanSquaredError(fits[i], pilot, unitX, unitY);
            }
            int winner = Least(i => errors[i]);
            if (winner == selected)
            {
                break;
            }
            (selected, pilot) = (winner, fits[winner].Estimate);
        }
        Require(double.IsFinite(errors[selected]), Status.TooLarge);
        errors.Span.CopyTo(criterion);
        return selected;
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
