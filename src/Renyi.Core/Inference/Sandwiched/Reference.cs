using MathNet.Numerics.RootFinding;
using Renyi.Core.Estimation.Univariate;
using Renyi.Core.Model;

namespace Renyi.Core.Inference.Sandwiched;

/// <summary>
/// The null distribution of one sample's sandwich statistic: that of a normal sample as large as its support, with an allowance
/// for outliers that may be chance. For a mean at α = 0 it is Student's.
/// </summary>
internal readonly struct Reference
{
    private readonly NullScores scores;

    /// <summary>All outliers may be chance, or the near ones alone.</summary>
    private readonly ChanceSplit ofAll, ofNear;

    /// <summary>0 unless the distribution is Student's.</summary>
    private readonly double studentDf;

    private Reference(Quantity quantity, long n, long counted, double alpha, Outlying outlying, double outlierDistance)
    {
        studentDf = quantity == Quantity.Mean && alpha == 0 ? counted - 1 : 0;
        scores = new(quantity, counted, alpha);
        double nearness = outlying.Nearest / outlierDistance;
        ofAll = new(quantity, alpha, counted, n - counted, nearness);
        ofNear = outlying.Near < n - counted ? new(quantity, alpha, counted, outlying.Near, nearness) : default;
    }

    /// <summary>Of (μ̂ − μ) over <see cref="DifferenceFit.StandardError"/>.</summary>
    public static Reference OfMean(in DifferenceFit fit) =>
        new(Quantity.Mean, fit.N - fit.Codes, fit.Counted, fit.Alpha, fit.Outlying, DifferenceFit.OutlierDistance);

    public static Reference OfCorrelation(in Evidence evidence) =>
        new(Quantity.Correlation, evidence.N, CorrelationError.Counted(evidence), evidence.Alpha, evidence.Outlying, Normal.OutlierDistance);

    public PValue PValue(double statistic, Alternative alternative)
    {
        double extremity = Statistic.Extremity(statistic, alternative), tail = Tail(Math.Abs(extremity), out bool isBound);
        return extremity < 0 ? new(1 - tail) : new(alternative == Alternative.TwoSided ? 2 * tail : tail, IsBound: isBound);
    }

    /// <summary>The standard normal value with the same tail and sign.</summary>
    public double NormalScore(double statistic, out bool isBound) =>
        Math.CopySign(Distributions.NormalCritical(Math.Max(Tail(Math.Abs(statistic), out isBound), 1e-305)), statistic);

    /// <summary>The statistic with this upper tail.</summary>
    public double Critical(double tail)
    {
        if (studentDf > 0)
        {
            return Distributions.StudentCritical(tail, studentDf);
        }
        if (tail >= 0.5)
        {
            return tail == 0.5 ? 0 : -Critical(1 - tail);
        }
        double score = Distributions.NormalCritical(tail);
        return scores.Statistic(SplitTail(score) > tail ? Past(this, score, tail) : score);
    }

    private static double Past(Reference reference, double score, double tail)
    {
        Bisection.TryFindRoot(z => (reference.SplitTail(z) / tail) - 1, score, 40, 1e-13, 60, out double root);
        return root;
    }

    private double SplitTail(double score) => Math.Max(ofAll.Tail(score), ofNear.Tail(score));

    private double Tail(double size, out bool isBound)
    {
        isBound = false;
        if (studentDf > 0)
        {
            return Distributions.StudentTail(size, studentDf);
        }
        double score = scores.Score(size), own = Distributions.NormalTail(score), allowed = Math.Min(0.5, SplitTail(score));
        isBound = allowed > own;
        return isBound ? allowed : own;
    }
}
