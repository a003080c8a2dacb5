using Renyi.Core.Estimation;
using Renyi.Core.Estimation.Univariate;
using Renyi.Core.Execution;
using Renyi.Core.Inference.Hypotheses;
using Renyi.Core.Model;

namespace Renyi.Core.Inference.Sandwiched;

/// <summary>
/// Equal means and equal variances. The two separate tests give a normal score each, and W is their quadratic form, with the
/// correlation that the pairs' influences on the two estimates show. That is 0 on normal data, and not on skewed data.
/// </summary>
internal static unsafe class JointTest
{
    /// <summary>A correlation within this many squared standard errors of 0 is taken as noise, which would inflate the level.</summary>
    private const double Noise = 4;

    private const double MostCorrelation = 0.9;

    private static readonly Variances Equal = new();

    public static TestOutcome Run(SampleSource samples, long sample, in Fit fit, in Sandwich sandwich, in DifferenceFit differences, ref Evidence evidence)
    {
        if (!differences.HasEstimate)
        {
            (evidence.Status, evidence.Cause) = (differences.Status, differences.Cause);
            return TestOutcome.Failed(differences.Status, Method.Sandwich, 2);
        }
        double means = Reference.OfMean(differences).NormalScore(MeanTest.Observe(differences, 0), out bool meansBound);
        double variances = Reference.OfCorrelation(fit.Estimate, evidence).NormalScore(CorrelationTest.Observe(Equal, fit.Estimate, evidence), out bool variancesBound);
        (double r, long support) = Compare(samples, sample, fit, sandwich, differences);
        r = Math.Clamp(r * Math.Max(0, 1 - (Noise / (support * r * r))), -MostCorrelation, MostCorrelation);
        var statistic = Statistic.OfWald(((means * means) - (2 * r * means * variances) + (variances * variances)) / (1 - (r * r)), 2);

        evidence = Evidence.Of(differences, fit.Alpha) with { Status = fit.Status, Support = support };
        return new(
            fit.Status, Method.Sandwich, statistic, statistic.PValue(Alternative.TwoSided) with { IsBound = meansBound || variancesBound },
            new(differences.Mean, Equal.Estimate(fit.Estimate).First), Interval.None);
    }

    // The correlation of the influences, and the pairs that neither fit sets aside.
    private static (double, long) Compare(SampleSource samples, long sample, in Fit fit, in Sandwich sandwich, in DifferenceFit differences)
    {
        long rows = samples.Rows, support = 0;
        using var buffer = new NativeBuffer<double>(4 * rows);
        double* x = buffer.Pointer, y = x + rows, d = y + rows;
        samples.Fill(sample, x, y, 1);
        new Differences(samples, findsCodes: fit.Alpha > 0).Fill(sample, d, d + rows, 1);

        (_, double cos, double sin) = Equal.Fisher(fit.Estimate);
        Func<double, double, double> onVariances = sandwich.InfluenceOn(CorrelationError.Gradient(cos, sin));
        double aa = 0, ab = 0, bb = 0;
        for (long row = 0; row < rows; row++)
        {
            (double z1, double z2) = fit.Estimate.Whiten(x[row], y[row]);
            double a = differences.Influence(d[row]).OnMean, b = onVariances(z1, z2);
            (aa, ab, bb) = (aa + (a * a), ab + (a * b), bb + (b * b));
            support += (z1 * z1) + (z2 * z2) <= Normal.OutlierDistance && differences.Distance(d[row]) <= DifferenceFit.OutlierDistance ? 1 : 0;
        }
        return (aa * bb > 0 ? ab / Math.Sqrt(aa * bb) : 0, support);
    }
}
