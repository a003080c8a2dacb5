using Renyi.Core.Estimation;
using Renyi.Core.Inference.Asymptotic;
using Renyi.Core.Inference.Calibrated;
using Renyi.Core.Model;

namespace Renyi.Core.Inference.Hypotheses;

/// <summary>The null scores of a table entry and of its mirror image: the same sample with its first column negated.</summary>
internal readonly record struct Scores(double Own, double Mirrored)
{
    public static Scores Odd(double score) => new(score, -score);

    public static Scores Even(double score) => new(score, score);
}

/// <summary>Restrictions on the bivariate normal, and how a null table, an exact test and rearranging apply to them.</summary>
public abstract class ModelHypothesis : Hypothesis
{
    internal sealed override ModelHypothesis Model => this;

    /// <summary>Itself, if it is about one quantity and so has intervals.</summary>
    internal virtual ScalarHypothesis? Scalar => null;

    /// <summary>Whether the null scores are the same for every observed fit.</summary>
    internal virtual bool IsPivotal => true;

    internal virtual bool HasExactTest => false;

    internal virtual bool CanRearrange => false;

    public abstract Quantities Estimate(in Normal fit);

    /// <summary>z for one restriction, else W. The Wald form unless overridden.</summary>
    public virtual double Statistic(in Normal fit, in Precision precision) => WaldForm(fit, precision);

    /// <summary>The denominator of the statistic, where that is the estimate less the null value over its standard error.</summary>
    internal virtual double StandardError(in Fit fit, Method method) => double.NaN;

    internal virtual Evidence EvidenceOf(in Fit fit) => Evidence.Of(fit);

    /// <summary>The n past which the asymptotic error rate is within a point of 5%, for α up to 0.7.</summary>
    internal virtual double CalibratedRows(Alternative alternative) => TestSettings.CalibratedRows;

    internal abstract void Restrict(in Normal fit, Span<Restriction> restrictions);

    /// <summary>What is ranked among the null scores. It rises with the evidence for "greater".</summary>
    internal virtual double Score(in Normal fit, in Precision precision) => Statistic(fit, precision);

    /// <summary>The score that the entry stands for, were the null true.</summary>
    internal abstract Scores NullScores(in NullEntry entry, in Normal fit, in Precision precision);

    /// <summary>The classical t or F, from the fit at α = 0.</summary>
    internal virtual Statistic ExactStatistic(in Normal fit, long n) => throw new RenyiException(Status.NoExactTest);

    internal virtual Rearrangement Rearrange(in Normal fit) => throw new RenyiException(Status.NoPermutationTest);

    private protected double WaldForm(in Normal fit, in Precision precision)
    {
        Span<Restriction> restrictions = stackalloc Restriction[Df];
        Restrict(fit, restrictions);
        return Wald.Statistic(restrictions, precision);
    }

    private protected static double Finite(double nullValue)
    {
        Require(double.IsFinite(nullValue), Status.BadNullValue);
        return nullValue;
    }
}
