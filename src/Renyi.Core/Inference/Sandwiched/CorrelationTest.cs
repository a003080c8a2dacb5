using Renyi.Core.Estimation;
using Renyi.Core.Inference.Hypotheses;
using Renyi.Core.Model;

namespace Renyi.Core.Inference.Sandwiched;

/// <summary>The sandwich test of a correlation, and so of variances.</summary>
internal static class CorrelationTest
{
    public static Evidence EvidenceOf(in Fit fit, in Sandwich sandwich, in Outlying outlying) =>
        Evidence.Of(fit) with { Outlying = outlying, Errors = CorrelationError.Products(sandwich) };

    public static TestOutcome Run(ScalarHypothesis hypothesis, in Fit fit, in Evidence evidence, in Confidence confidence)
    {
        if (!fit.HasEstimate)
        {
            return TestOutcome.Failed(fit.Status, Method.Sandwich, 1);
        }
        var reference = Reference.OfCorrelation(fit.Estimate, evidence);
        Observed observed = Observe((ICorrelationHypothesis)hypothesis, fit.Estimate, evidence);
        return new(
            fit.Status, Method.Sandwich, Statistic.OfWald(observed.Statistic, 1), reference.PValue(observed, confidence.Alternative),
            hypothesis.Estimate(fit.Estimate), confidence.IsWanted ? Invert(hypothesis, fit.Estimate, evidence, reference, confidence) : Interval.None);
    }

    // Pearson's t is √(n − 2) times the hyperbolic sine of Fisher's z.
    public static Observed Observe(ICorrelationHypothesis hypothesis, in Normal fit, in Evidence evidence) => new(
        hypothesis.FisherStatistic(fit, new(evidence)),
        evidence.Outlying.Near == 0 ? double.NaN
            : Math.Sqrt(evidence.N - 2) * Math.Sinh(hypothesis.FisherStatistic(evidence.Outlying.AllPairs, CorrelationError.Unit(evidence.N))));

    private static Interval Invert(ScalarHypothesis hypothesis, Normal fit, Evidence evidence, in Reference reference, in Confidence confidence)
    {
        var fisher = (ICorrelationHypothesis)hypothesis;
        return reference.Invert(
            confidence,
            t => fisher.NullValueAtFisher(t, fit, new(evidence)),
            t => fisher.NullValueAtFisher(Math.Asinh(t / Math.Sqrt(evidence.N - 2)), evidence.Outlying.AllPairs, CorrelationError.Unit(evidence.N)),
            hypothesis.Range);
    }
}
