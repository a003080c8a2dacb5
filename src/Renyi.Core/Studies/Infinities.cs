using Renyi.Core.Estimation;

namespace Renyi.Core.Studies;

/// <summary>Finds the infinite value that left a study without a result. It reads the data again, so it is for failures only.</summary>
public static unsafe class Infinities
{
    /// <summary>The first row at which the part at fault is infinite; −1 if the outcome has another cause, or none.</summary>
    public static long FirstRow(StudyOutcome outcome, StridedSamples source, long* labels, double* covariates)
    {
        int part = outcome.AtFault;
        bool IsInfinite(long row) => outcome.Part switch
        {
            Part.Condition => double.IsInfinity(source.Pair(part, row).X),
            Part.Covariate => double.IsInfinity(covariates[(part * source.Rows) + row]),
            _ => labels[row] == part && source.Pair(0, row) is var (x, y) && (double.IsInfinity(x) || double.IsInfinity(y)),
        };
        for (long row = 0; outcome.Test.Status == Status.NonFinite && part >= 0 && row < source.Rows; row++)
        {
            if (IsInfinite(row))
            {
                return row;
            }
        }
        return -1;
    }
}
