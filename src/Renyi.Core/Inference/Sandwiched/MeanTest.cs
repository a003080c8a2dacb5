using Renyi.Core.Estimation.Univariate;
using Renyi.Core.Inference.Hypotheses;

namespace Renyi.Core.Inference.Sandwiched;

/// <summary>The test of means on the differences alone. At α = 0 it is the paired t.</summary>
internal static class MeanTest
{
    public static TestOutcome Run(in DifferenceFit fit, double difference, in Confidence confidence)
    {
        Method method = fit.Alpha == 0 ? Method.Exact : Method.Sandwich;
        if (!fit.HasEstimate)
        {
            return TestOutcome.Failed(fit.Status, method, 1);
        }
        var reference = Reference.OfMean(fit);
        double error = fit.StandardError, value = (fit.Mean - difference) / error;
        return new(
            fit.Status, method, fit.Alpha == 0 ? new(StatisticKind.T, value, fit.Counted - 1) : Statistic.OfWald(value, 1),
            reference.PValue(value, confidence.Alternative), new(fit.Mean),
            confidence.IsWanted ? Around(fit.Mean, error, reference, confidence) : Interval.None, error);
    }

    /// <summary>What errors are multiplied by, so that the 5% point of the statistic is Student's on Counted − 1 degrees of freedom.</summary>
    public static double StudentScale(in DifferenceFit fit) =>
        fit.Alpha == 0 ? 1 : Reference.OfMean(fit).Critical(0.025) / Distributions.StudentCritical(0.025, fit.Counted - 1);

    public static Interval Around(double estimate, double error, in Reference reference, in Confidence confidence) =>
        confidence.InvertSymmetric(reference.Critical(confidence.Tail), t => estimate - (t * error), Ranges.Real);
}
