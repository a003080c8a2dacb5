using MathNet.Numerics.Distributions;
using Renyi.Core.Estimation.Univariate;
using Renyi.Core.Inference;
using Renyi.Core.Model;

namespace Renyi.Core.Agreement;

/// <summary>
/// μ ± zσ of the differences. The delta method covers only 91% at n = 15, because the error of σ̂ is skewed. So an interval for μ
/// and a chi-squared one for σ are found apart, and then added.
/// </summary>
internal static class LimitsOfAgreement
{
    /// <summary>Past this, Math.NET's quantile is slow and the normal limit of log σ̂ is good to four digits.</summary>
    private const double MostDf = 1e5;

    /// <summary>Over n, the share by which the sandwich of log σ̂ may pass the model's by chance. Counting that too covers 97% at n = 20.</summary>
    private const double SandwichNoise = 40;

    public static (Estimate Lower, Estimate Upper) Of(in DifferenceFit fit, in AgreementSettings settings)
    {
        var model = new Precision(fit.Counted, fit.Alpha);
        double sd = fit.Sd * fit.Bessel, normal = Distributions.NormalCritical(settings.Tail);
        var mean = Estimate.Around(fit.Mean, normal * sd * model.LocationError);

        // The degrees of freedom of a sample variance that is as precise: n − 1 at α = 0. Otherwise heavy tails lower them.
        double heavyTailed = fit.Alpha == 0 ? 0 : fit.Errors.LogSdVariance / (1 + (SandwichNoise / fit.Counted));
        double logSdVariance = Math.Max(model.ShapeError * model.ShapeError * (0.5 + model.K), heavyTailed);
        double df = Math.Max(1, 0.5 / (logSdVariance * fit.Bessel * fit.Bessel));
        Estimate spread = df > MostDf
            ? Estimate.Around(0, normal / Math.Sqrt(2 * df)).Exp()
            : new(1, Math.Sqrt(df / ChiSquared.InvCDF(df, 1 - settings.Tail)), Math.Sqrt(df / ChiSquared.InvCDF(df, settings.Tail)));
        double reach = sd * Distributions.NormalCritical((1 - settings.Coverage) / 2);
        return (mean.Plus(spread.Times(-reach)), mean.Plus(spread.Times(reach)));
    }
}
