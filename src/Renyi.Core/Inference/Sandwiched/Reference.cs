using Renyi.Core.Estimation.Univariate;
using Renyi.Core.Model;

namespace Renyi.Core.Inference.Sandwiched;

/// <summary>A sandwich statistic, with the classical t of the same null on all the pairs; that is NaN where there is none.</summary>
internal readonly record struct Observed(double Statistic, double Classical);

/// <summary>
/// The null distribution of one sample's sandwich statistic: that of a normal sample as large as its support, with an allowance
/// for outliers that may be chance. Were all of them chance, the classical test would be exact, so the allowance for that never
/// takes a p-value above the classical one. For a mean at α = 0 the distribution is Student's.
/// </summary>
internal readonly struct Reference
{
    /// <summary>A p-value that the allowance raises by more than this factor is called a bound.</summary>
    private const double Loose = 2;

    private readonly NullScores scores;

    /// <summary>All outliers may be chance, or the near ones alone.</summary>
    private readonly ChanceSplit ofAll, ofNear;

    private readonly double classicalDf;
    private readonly bool isStudent;

    // The last is the mean squared distance of all the pairs from their own mean, in the units of the fit; NaN if it is huge.
    private Reference(Quantity quantity, long n, long counted, double alpha, Outlying outlying, double outlierDistance, double spreadOfAll)
    {
        (classicalDf, isStudent) = (n - (int)quantity, quantity == Quantity.Mean && alpha == 0);
        scores = new(quantity, counted, alpha);
        double nearness = outlying.Nearest / outlierDistance;
        long flagged = n - counted, far = flagged - outlying.Near;

        // The far ones lie twice as far at least. They count as four times, unless the spread of all the pairs shows them nearer.
        double average = nearness * (outlying.Near + (Outlying.Reach * Outlying.Reach * far)) / flagged;
        average = double.MinNumber(average, ((n * spreadOfAll) - ((int)quantity * counted)) / (flagged * outlierDistance));
        ofAll = new(quantity, alpha, counted, flagged, Math.Max(nearness, average));
        ofNear = far > 0 ? new(quantity, alpha, counted, outlying.Near, nearness) : default;
    }

    /// <summary>Of (μ̂ − μ) over <see cref="DifferenceFit.StandardError"/>.</summary>
    public static Reference OfMean(in DifferenceFit fit)
    {
        long n = fit.N - fit.Codes;
        double error = fit.Outlying.Second / fit.Sd;
        return new(Quantity.Mean, n, fit.Counted, fit.Alpha, fit.Outlying, DifferenceFit.OutlierDistance, (n - 1) * error * error);
    }

    public static Reference OfCorrelation(in Normal fit, in Evidence evidence)
    {
        Normal all = evidence.Outlying.AllPairs, centred = new(0, 0, fit.L11, fit.L21, fit.L22);
        double spread = centred.Distance(all.L11, all.L21) + centred.Distance(0, all.L22);
        return new(Quantity.Correlation, evidence.N, CorrelationError.Counted(evidence), evidence.Alpha, evidence.Outlying, Normal.OutlierDistance, spread);
    }

    public PValue PValue(Observed observed, Alternative alternative)
    {
        double tail = Tail(observed, out bool isBound);
        return Statistic.Extremity(observed.Statistic, alternative) < 0
            ? new(1 - tail)
            : new(alternative == Alternative.TwoSided ? 2 * tail : tail, IsBound: isBound);
    }

    /// <summary>The standard normal value with the same tail and sign.</summary>
    public double NormalScore(Observed observed, out bool isBound) =>
        Math.CopySign(Distributions.NormalCritical(Math.Max(Tail(observed, out isBound), 1e-305)), observed.Statistic);

    /// <summary>The null values that are not rejected, given the one at which each of the two statistics has any value.</summary>
    public Interval Invert(in Confidence confidence, Func<double, double> nullValueAt, Func<double, double> classicalNullValueAt, Interval range)
    {
        double own = Critical(confidence.Tail, forAll: false), allowed = Critical(confidence.Tail);
        Interval narrow = confidence.InvertSymmetric(own, nullValueAt, range);
        if (allowed <= own)
        {
            return narrow;
        }
        Interval wide = confidence.InvertSymmetric(allowed, nullValueAt, range);
        Interval classical = confidence.InvertSymmetric(Distributions.StudentCritical(confidence.Tail, classicalDf), classicalNullValueAt, range);
        return new(Math.Min(narrow.Low, double.MaxNumber(wide.Low, classical.Low)), Math.Max(narrow.High, double.MinNumber(wide.High, classical.High)));
    }

    /// <summary>The statistic with this upper tail: allowing that all outliers are chance, or only the near ones.</summary>
    public double Critical(double tail, bool forAll = true)
    {
        if (isStudent)
        {
            return Distributions.StudentCritical(tail, classicalDf);
        }
        if (tail >= 0.5)
        {
            return tail == 0.5 ? 0 : -Critical(1 - tail, forAll);
        }
        double score = Distributions.NormalCritical(tail);
        return scores.Statistic(Math.Max(ofNear.Past(score, tail), forAll ? ofAll.Past(score, tail) : score));
    }

    // On the side of the statistic.
    private double Tail(Observed observed, out bool isBound)
    {
        isBound = false;
        if (isStudent)
        {
            return Distributions.StudentTail(Math.Abs(observed.Statistic), classicalDf);
        }
        double score = scores.Score(Math.Abs(observed.Statistic)), own = Distributions.NormalTail(score), allowed = ofAll.Tail(score);
        if (allowed > own && !double.IsNaN(observed.Classical))
        {
            allowed = Math.Min(allowed, Distributions.StudentTail(observed.Statistic < 0 ? -observed.Classical : observed.Classical, classicalDf));
        }
        allowed = Math.Min(0.5, Math.Max(allowed, ofNear.Tail(score)));
        isBound = allowed > Loose * own;
        return Math.Max(own, allowed);
    }
}
