using Renyi.Core.Inference.Asymptotic;
using Renyi.Core.Inference.Calibrated;
using Renyi.Core.Model;

namespace Renyi.Core.Inference.Hypotheses;

/// <summary>
/// σxσyρ = covariance. There is no pivot: calibration takes the covariances of L̂L_b⁻¹ as a confidence distribution, whose
/// level is close but not exact. All is in units of σ̂xσ̂y, which may itself overflow.
/// </summary>
public sealed class Covariance(double covariance = 0) : ScalarHypothesis
{
    private readonly double covariance = Finite(covariance);

    internal override bool IsPivotal => false;

    public override Quantities Estimate(in Normal fit) => new(fit.L11 * fit.L21);

    internal override double CalibratedRows(Alternative alternative) => TestSettings.CalibratedRowsWhenSlow;

    internal override void Restrict(in Normal fit, Span<Restriction> restrictions) => restrictions[0] = new(fit.Rho - Standardized(fit), Gradient(fit));

    internal override double Score(in Normal fit, in Precision precision) => -Standardized(fit);

    internal override double Stretched(double score, in Normal fit, double stretch) => ((score + fit.Rho) / stretch) - fit.Rho;

    internal override Scores NullScores(in NullEntry entry, in Normal fit, in Precision precision)
    {
        double spread = fit.L22 * entry.L21 / entry.L22, scale = 1 / (fit.SdY * entry.L11 * entry.L11);
        return new((spread - fit.L21) * scale, (-spread - fit.L21) * scale);
    }

    private protected override double NullValueAtStatistic(double z, in Normal fit, in Precision precision) =>
        (fit.Rho - (z * precision.StandardError(Gradient(fit)))) * fit.SdX * fit.SdY;

    private protected override double NullValueAtScore(double score, in Normal fit, in Precision precision) => -score * fit.SdX * fit.SdY;

    private static Local Gradient(in Normal fit) => new(0, 0, 2 * fit.Rho, 0, fit.RootQ);

    private double Standardized(in Normal fit) => covariance / fit.SdX / fit.SdY;
}
