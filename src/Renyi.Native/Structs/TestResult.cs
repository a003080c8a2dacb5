using Renyi.Core.Inference;

namespace Renyi.Native.Structs;

/// <summary>The test of one sample. A number that does not apply is NaN.</summary>
[FirstInR(
    nameof(Estimate), nameof(Statistic), nameof(StatisticKind), nameof(Df), nameof(Df2), nameof(Pvalue), nameof(ConfidenceLow),
    nameof(ConfidenceHigh))]
public unsafe struct TestResult : IResultOf<TestOutcome>
{
    public long StructSize;
    /// <summary>The status of the fit.</summary>
    [NotInR] public Status Status;
    /// <summary>The method that gave the p-value.</summary>
    public Method Method;
    public StatisticKind StatisticKind;
    /// <summary>1 when no resample was as extreme: the p-value is then only a bound, and more resamples lower it.</summary>
    [Flag] public int AtFloor;
    public double Statistic;
    public double Pvalue;
    public double Df;
    public double Df2;
    /// <summary>See renyi_test_kind.</summary>
    public fixed double Estimate[3];
    public double ConfidenceLow;
    public double ConfidenceHigh;
    /// <summary>The resamples behind the p-value, without those that collapsed; 0 when none were needed.</summary>
    public long NResamples;
    /// <summary>Of the estimate, for the test of means and for one restriction in renyi_wald_test.</summary>
    public double StandardError;
    /// <summary>For equivalence, that of the test that the mean is above the margin's low end. Added in 0.3.0.</summary>
    public double PvalueLow;
    /// <summary>Likewise, that it is below the high end. pvalue is the larger of the two.</summary>
    public double PvalueHigh;

    internal readonly TestOutcome Read()
    {
        Require(StructSize == sizeof(TestResult), Status.BadStructSize);
        return new(
            Status, Method, new(StatisticKind, Statistic, Df, Df2), new(Pvalue, NResamples, AtFloor != 0),
            new(Estimate[0], Estimate[1], Estimate[2]), new(ConfidenceLow, ConfidenceHigh), StandardError);
    }

    internal static TestSink Sink(StructArray<TestResult> results) => (long i, in TestOutcome outcome) => results.Set(i, outcome);

    void IResultOf<TestOutcome>.Set(in TestOutcome outcome)
    {
        (Status, Method, StatisticKind) = (outcome.Status, outcome.Method, outcome.Statistic.Kind);
        (Statistic, Df, Df2) = (outcome.Statistic.Value, outcome.Statistic.Df, outcome.Statistic.Df2);
        (Pvalue, AtFloor, NResamples) = (outcome.PValue.Value, outcome.PValue.AtFloor ? 1 : 0, outcome.PValue.Resamples);
        (Estimate[0], Estimate[1], Estimate[2]) = outcome.Estimate;
        (ConfidenceLow, ConfidenceHigh) = outcome.Interval;
        (StandardError, (PvalueLow, PvalueHigh)) = (outcome.StandardError, outcome.Sides);
    }
}
