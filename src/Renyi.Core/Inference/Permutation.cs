using Renyi.Core.Estimation;
using Renyi.Core.Execution;
using Renyi.Core.Inference.Hypotheses;
using Renyi.Core.Model;

namespace Renyi.Core.Inference;

/// <summary>A p-value from refits of rearranged data. Those that collapse are dropped.</summary>
internal static unsafe class Permutation
{
    // A rearrangement that gives back the sample must count as a tie, whatever the rounding.
    private const double Tie = 1e-7;

    public static PValue Test(SampleSource samples, long sample, Fit fit, TestSettings settings, Job job)
    {
        Require(fit.Start != Start.Given, Status.BadMethod);
        Rearrangement plan = settings.Hypothesis.Rearrange(fit.Estimate);
        using var x = new NativeBuffer<double>(samples.Rows);
        using var y = new NativeBuffer<double>(samples.Rows);
        samples.Fill(sample, x.Pointer, y.Pointer, 1);
        for (long row = 0, complete = 0; row < samples.Rows; row++)
        {
            if (!double.IsNaN(x[row]) && !double.IsNaN(y[row]))
            {
                (x[complete], y[complete]) = (plan.X.Of(x[row]), plan.Y.Of(y[row]));
                complete++;
            }
        }

        Precision precision = fit.Precision;
        double Extremity(double statistic) => settings.Alternative switch
        {
            Alternative.TwoSided => Math.Abs(statistic),
            Alternative.Less => -statistic,
            _ => statistic,
        };
        double observed = Extremity(settings.Hypothesis.Statistic(fit.Estimate, precision));
        double threshold = Math.Min(observed * (1 - Tie), observed * (1 + Tie)) - Tie;
        long extreme = 0, dropped = 0, drawn = 0;
        for (long end = settings.Resamples; end > drawn && extreme < TestSettings.EnoughExtremes; end = settings.NextStage(drawn))
        {
            job.Plan(drawn == 0 ? 0 : (double)(end - drawn) * fit.N);
            var rearranged = new Rearranged(x.Pointer, y.Pointer, fit.N, plan.Swaps, settings.Seed, drawn, end - drawn);
            Fitter.FitAll(rearranged, new(fit.Alpha, fit.Start), job, (long _, in Fit refit) =>
            {
                if (!refit.HasEstimate)
                {
                    Interlocked.Increment(ref dropped);
                }
                else if (Extremity(plan.Null.Statistic(refit.Estimate, precision)) >= threshold)
                {
                    Interlocked.Increment(ref extreme);
                }
            });
            drawn = end;
        }
        return PValue.OfCount(extreme, drawn - dropped);
    }

    private sealed class Rearranged(double* fromX, double* fromY, long rows, bool swaps, ulong seed, long first, long count) : SampleSource(rows, count)
    {
        internal override void Fill(long sample, double* x, double* y, long stride)
        {
            var generator = new Generator(seed, Purpose.Permutation, first + sample);
            for (long row = 0; row < Rows; row++)
            {
                if (swaps)
                {
                    bool swap = (long)generator.NextBits() < 0;
                    (x[row * stride], y[row * stride]) = swap ? (fromY[row], fromX[row]) : (fromX[row], fromY[row]);
                    continue;
                }

                // Fisher and Yates's shuffle, inside out.
                long other = generator.NextBelow(row + 1);
                x[row * stride] = fromX[row];
                y[row * stride] = y[other * stride];
                y[other * stride] = fromY[row];
            }
        }
    }
}
