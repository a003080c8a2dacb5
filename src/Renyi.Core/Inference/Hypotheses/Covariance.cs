using Renyi.Core.Inference.Asymptotic;
using Renyi.Core.Inference.Calibrated;
using Renyi.Core.Model;

namespace Renyi.Core.Inference.Hypotheses;

/// <summary>
/// σxσyρ = covariance. There is no pivot: calibration takes the covariances of L̂L_b⁻¹ as a confidence distribution, whose
/// error rate is close but not exact. All is in units of σ̂xσ̂y, which may itself overflow.
/// </summary>
public sealed class Covariance(double covariance = 0) : ShapeHypothesis(covariance)
{
    private readonly double covariance = Finite(covariance);

    public override bool FixesScale => true;

    public override bool IsAboutLine => true;

    internal override bool IsPivotal => false;

    public override Quantities Estimate(in Normal fit) => new(fit.L11 * fit.L21);

    // With x and y standardised, the null fixes by how much the variance along one diagonal exceeds that along the other.
    public override Normal Nearest(in Normal fit)
    {
        double wanted = Standardized(fit), excess = 2 * Math.Abs(wanted), wider = 1 + Math.Abs(fit.Rho);
        double thinner = fit.RootQ * fit.RootQ / wider;
        (double along, double across) = wanted * fit.Rho < 0 ? (thinner, wider) : (wider, thinner);

        // Fisher scoring for the smaller variance. Two values can be likeliest nearby, one near either start.
        (double Variance, double Deviance) From(double u)
        {
            for (int step = 0; step < 12; step++)
            {
                double share = u / (u + excess) * (u / (u + excess));
                u = Math.Max((across + (share * (along - excess))) / (1 + share), u / 4);
            }
            return (u, (along / (u + excess)) + (across / u) + Math.Log(u * (u + excess)));
        }
        ((double Variance, double Deviance) first, (double Variance, double Deviance) second) =
            (From(across), From(Math.Max(along - excess, across)));
        double smaller = first.Deviance <= second.Deviance ? first.Variance : second.Variance, root = Math.Sqrt(smaller + (excess / 2));
        return fit with
        {
            L11 = fit.SdX * root,
            L21 = fit.SdY * wanted / root,
            L22 = fit.SdY * Math.Sqrt(smaller * (smaller + excess)) / root,
        };
    }

    internal override double CalibratedRows(Alternative alternative) => TestSettings.CalibratedRowsWhenSlow;

    internal override void Restrict(in Normal fit, Span<Restriction> restrictions) =>
        restrictions[0] = new(fit.Rho - Standardized(fit), Gradient(fit));

    internal override double Score(in Normal fit, in Precision precision) => -Standardized(fit);

    internal override Scores NullScores(in NullEntry entry, in Normal fit, in Precision precision)
    {
        double spread = fit.L22 * entry.L21 / entry.L22, scale = 1 / (fit.SdY * entry.L11 * entry.L11);
        return new((spread - fit.L21) * scale, (-spread - fit.L21) * scale);
    }

    private protected override double NullValueAtStatistic(double z, in Normal fit, in Precision precision) =>
        (fit.Rho - (z * precision.StandardError(Gradient(fit)))) * fit.SdX * fit.SdY;

    private protected override double NullValueAtScore(double score, in Normal fit, in Precision precision) => -score * fit.SdX * fit.SdY;

    private protected override ShapeHypothesis With(double value) => new Covariance(value);

    private protected override double ToScale(double value, in Normal fit) => Math.Asinh(value / fit.SdX / fit.SdY);

    private protected override double FromScale(double scaled, in Normal fit) => Math.Sinh(scaled) * fit.SdX * fit.SdY;

    private static Local Gradient(in Normal fit) => new(0, 0, 2 * fit.Rho, 0, fit.RootQ);

    private double Standardized(in Normal fit) => covariance / fit.SdX / fit.SdY;
}
