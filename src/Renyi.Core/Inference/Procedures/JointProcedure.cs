using Renyi.Core.Estimation;
using Renyi.Core.Estimation.Univariate;
using Renyi.Core.Execution;
using Renyi.Core.Inference.Hypotheses;
using Renyi.Core.Inference.Weighted;
using Renyi.Core.Model;

namespace Renyi.Core.Inference.Procedures;

/// <summary>
/// Equal means and equal variances. The two separate tests give a normal score each, and their quadratic form allows for the
/// correlation of the pairs' influences on them. That is 0 on normal data, and not on skewed data.
/// </summary>
internal sealed unsafe class JointProcedure(MeansVariances hypothesis, Confidence confidence) : PairProcedure(hypothesis, confidence)
{
    /// <summary>
    /// A correlation within two standard errors of 0 is taken as noise, which would inflate the error rate. This is the square.
    /// </summary>
    private const double Noise = 4;

    private const double MostCorrelation = 0.9;

    private static readonly Variances Equal = new();

    public override void TestAgain(long count, Func<long, Evidence> evidence, Func<long, Fit>? fits, Job job, TestSink sink) =>
        throw new RenyiException(Status.NoInterval);

    protected override void Test(in FittedBlock data, Span<TestOutcome> outcomes, Span<Evidence> evidence)
    {
        Span<ShapeFinding> variances = stackalloc ShapeFinding[outcomes.Length];
        Span<DifferenceFit> fits = stackalloc DifferenceFit[outcomes.Length];
        ShapeTest.Run(data.Block, data.Fits, [Equal], variances);
        using (var all = new DifferenceSample(data.Samples, data.Fitting.Alpha, data.Job, data.First))
        {
            DifferenceFitter.FitBlock(all.Block, data.Fitting, fits);
        }
        for (int lane = 0; lane < outcomes.Length; lane++)
        {
            if (data.Fits[lane].HasEstimate && fits[lane].HasEstimate)
            {
                (Statistic joint, long support) = Join(data, lane, fits[lane], variances[lane]);
                TestOutcome outcome = Outcome(data.Fits[lane], joint, Interval.None);
                outcomes[lane] = outcome with { Estimate = outcome.Estimate with { First = fits[lane].Mean } };
                evidence[lane] = Evidence.Of(fits[lane], data.Fitting.Alpha) with { Status = outcome.Status, Support = support };
            }
            else if (data.Fits[lane].HasEstimate)
            {
                outcomes[lane] = TestOutcome.Failed(fits[lane].Status, Method.Sandwich, 2);
                (evidence[lane].Status, evidence[lane].Cause) = (fits[lane].Status, fits[lane].Cause);
            }
            evidence[lane].Basis = Basis.Both;
        }
    }

    // The F with the tail that the quadratic form has as χ²₂, and the pairs that neither fit flags.
    private static (Statistic, long) Join(in FittedBlock data, int lane, in DifferenceFit differences, in ShapeFinding variances)
    {
        long rows = data.Samples.Rows, support = 0;
        using var buffer = new NativeBuffer<double>(3 * rows);
        double* x = buffer.Pointer, y = x + rows, onMean = y + rows;
        using var sample = new DifferenceSample(data.Samples, data.Fitting.Alpha, data.Job, data.First + lane);
        WeightedMean mean = sample.Weigh(differences, Dispute.With(-2 * differences.Mean), new(onMean, (int)rows));
        data.Samples.Fill(data.First + lane, x, y, 1);
        double products = 0, squares = double.Epsilon;
        for (long row = 0; row < rows; row++)
        {
            double onVariances = variances.Influence(x[row], y[row]);
            (products, squares) = (products + (onMean[row] * onVariances), squares + (onVariances * onVariances));
            bool isCode = differences.Codes > 0 && onMean[row] == 0;
            bool isFlagged = isCode || differences.Distance(x[row] - y[row]) > DifferenceFit.OutlierDistance;
            support += !isFlagged && data.Fits[lane].Estimate.Distance(x[row], y[row]) <= Normal.OutlierDistance ? 1 : 0;
        }

        double r = products / Math.Sqrt(squares), df = variances.Statistic.Df;
        r = Math.Clamp(r * Math.Max(0, 1 - (Noise / (support * r * r))), -MostCorrelation, MostCorrelation);
        double a = MeanTest.StatisticOf(mean, -differences.Mean).NormalScore, b = variances.Statistic.NormalScore;
        double form = ((a * a) - (2 * r * a * b) + (b * b)) / (1 - (r * r));
        return (new(StatisticKind.F, df / 2 * (Math.Exp(form / df) - 1), 2, df), support);
    }
}
