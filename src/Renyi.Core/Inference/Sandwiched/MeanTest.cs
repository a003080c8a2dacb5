using Renyi.Core.Estimation.Univariate;
using Renyi.Core.Inference.Hypotheses;
using Renyi.Core.Model;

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
        Observed observed = Observe(fit, difference);
        return new(
            fit.Status, method, fit.Alpha == 0 ? new(StatisticKind.T, observed.Statistic, fit.Counted - 1) : Statistic.OfWald(observed.Statistic, 1),
            reference.PValue(observed, confidence.Alternative), new(fit.Mean),
            confidence.IsWanted ? Around(fit, confidence) : Interval.None, fit.StandardError);
    }

    public static Observed Observe(in DifferenceFit fit, double difference) =>
        new((fit.Mean - difference) / fit.StandardError, (fit.Outlying.First - difference) / fit.Outlying.Second);

    /// <summary>The null differences that are not rejected.</summary>
    public static Interval Around(in DifferenceFit fit, in Confidence confidence)
    {
        (double mean, double error, Outlying all) = (fit.Mean, fit.StandardError, fit.Outlying);
        return Reference.OfMean(fit).Invert(confidence, t => mean - (t * error), t => all.First - (t * all.Second), Ranges.Real);
    }

    /// <summary>What errors are multiplied by, so that the 5% point of the statistic is Student's on Counted − 1 degrees of freedom.</summary>
    public static double StudentScale(in DifferenceFit fit) =>
        fit.Alpha == 0 ? 1 : Reference.OfMean(fit).Critical(0.025) / Distributions.StudentCritical(0.025, fit.Counted - 1);
}
