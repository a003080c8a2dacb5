using Renyi.Core.Estimation;
using Renyi.Core.Inference;
using Renyi.Core.Studies;

namespace Renyi.Native.Structs;

/// <summary>One test of a whole study. A number that does not apply is NaN.</summary>
public struct StudyResult
{
    public long StructSize;
    public Status Status;
    public Cause Cause;
    /// <summary>Without a result, the number of the part that stood in the way. Otherwise, or if all did, -1.</summary>
    public int AtFault;
    /// <summary>t for two groups, else F.</summary>
    public StatisticKind StatisticKind;
    /// <summary>Subjects with a difference.</summary>
    public long N;
    /// <summary>The other rows.</summary>
    public long NOmitted;
    public double Statistic;
    public double Df;
    public double Df2;
    public double Pvalue;
    /// <summary>For two groups, that of their contrast, as are the next three.</summary>
    public double Estimate;
    public double StandardError;
    public double ConfidenceLow;
    public double ConfidenceHigh;
    /// <summary>For a crossover with a margin: of the tests that the effect is above its low end, and below its high end.</summary>
    public double PvalueLow;
    public double PvalueHigh;
    /// <summary>For a crossover: of one reading within a subject, or of its log.</summary>
    public double WithinSd;
    /// <summary>That as a share of the magnitude. Without logs it needs positive readings.</summary>
    public double Cv;
    /// <summary>What at_fault counts.</summary>
    public Part PartAtFault;
    /// <summary>If that part has an infinite value, the first such row. Otherwise -1.</summary>
    public long RowAtFault;

    internal static StudyResult Of(StudyOutcome outcome, long rows, long rowAtFault = -1)
    {
        var result = new StudyResult { RowAtFault = rowAtFault };
        result.Write(outcome, rows);
        return result;
    }

    private void Write(StudyOutcome outcome, long rows)
    {
        TestOutcome test = outcome.Test;
        (Status, Cause, AtFault, N, NOmitted) = (test.Status, outcome.Cause, outcome.AtFault, outcome.N, rows - outcome.N);
        (StatisticKind, Statistic, Df, Df2) = test.Statistic;
        (Pvalue, Estimate, StandardError) = (test.PValue.Value, test.Estimate.First, test.StandardError);
        (ConfidenceLow, ConfidenceHigh) = test.Interval;
        ((PvalueLow, PvalueHigh), WithinSd, Cv, PartAtFault) = (test.Sides, double.NaN, double.NaN, outcome.Part);
    }
}
