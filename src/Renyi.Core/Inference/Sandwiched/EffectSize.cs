using Renyi.Core.Estimation.Univariate;

namespace Renyi.Core.Inference.Sandwiched;

/// <summary>The mean of the differences over their standard deviation, which at α = 0 is Cohen's d_z. Its error is by the delta method.</summary>
public static class EffectSize
{
    public static (double Estimate, Interval Interval) Of(in Evidence evidence, double confidenceLevel)
    {
        Require(confidenceLevel > 0, Status.BadLevel);
        var confidence = new Confidence(confidenceLevel, Alternative.TwoSided, 1);
        if (!evidence.HasEstimate)
        {
            return (double.NaN, Interval.None);
        }
        DifferenceFit fit = evidence.Differences with { Support = Math.Max(evidence.Support, DifferenceFit.FewestPairs) };
        double ratio = fit.Mean / fit.Sd, size = ratio / fit.Bessel;
        double variance = fit.Errors.MeanVariance - (2 * ratio * fit.Errors.Covariance) + (ratio * ratio * fit.Errors.LogSdVariance);

        // Few values understate their kurtosis, and with it the error of σ̂, which matters when the effect is large. At α = 0 the
        // whole error needs the model's floor; above it, that floor would make a 95% interval cover 97% at n = 15.
        var model = new Model.Precision(fit.Counted, fit.Alpha);
        double ofLogSd = model.ShapeError * model.ShapeError * (0.5 + model.K);
        double error = Math.Sqrt(fit.Alpha == 0
            ? Math.Max(variance, (model.LocationError * model.LocationError) + (ratio * ratio * ofLogSd))
            : variance + (ratio * ratio * Math.Max(0, ofLogSd - fit.Errors.LogSdVariance)));
        return (size, confidence.InvertNormal(z => size - (z * error), Hypotheses.Ranges.Real));
    }
}
