using Renyi.Core.Estimation;
using Renyi.Core.Inference.Hypotheses;
using Renyi.Core.Model;

namespace Renyi.Core.Inference.Sandwiched;

/// <summary>The sandwich test of a correlation, and so of variances.</summary>
internal static class CorrelationTest
{
    public static TestOutcome Run(ScalarHypothesis hypothesis, in Fit fit, in Evidence evidence, in Confidence confidence)
    {
        if (!fit.HasEstimate)
        {
            return TestOutcome.Failed(fit.Status, Method.Sandwich, 1);
        }
        var reference = Reference.OfCorrelation(evidence);
        double value = ((ICorrelationHypothesis)hypothesis).SandwichStatistic(fit.Estimate, evidence);
        return new(
            fit.Status, Method.Sandwich, Statistic.OfWald(value, 1), reference.PValue(value, confidence.Alternative), hypothesis.Estimate(fit.Estimate),
            confidence.IsWanted ? Invert(hypothesis, fit.Estimate, evidence, reference.Critical(confidence.Tail), confidence) : Interval.None);
    }

    private static Interval Invert(ScalarHypothesis hypothesis, Normal fit, Evidence evidence, double critical, Confidence confidence) =>
        confidence.InvertSymmetric(critical, t => ((ICorrelationHypothesis)hypothesis).NullValueAtSandwich(t, fit, evidence), hypothesis.Range);
}
