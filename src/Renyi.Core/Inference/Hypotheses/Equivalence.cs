using Renyi.Core.Estimation.Univariate;
using Renyi.Core.Inference.Asymptotic;
using Renyi.Core.Inference.Calibrated;
using Renyi.Core.Inference.Sandwiched;
using Renyi.Core.Model;

namespace Renyi.Core.Inference.Hypotheses;

/// <summary>μx − μy ≤ low or μx − μy ≥ high. It is rejected when both one-sided tests of means are, and needs the differences.</summary>
public sealed class Equivalence : Hypothesis
{
    private readonly double low, high;

    /// <summary>With one end infinite it is the test of non-inferiority.</summary>
    public Equivalence(double low, double high)
    {
        Require(low < high && (double.IsFinite(low) || double.IsFinite(high)), Status.BadMargin);
        (this.low, this.high) = (low, high);
    }

    public override int Df => 1;

    public override Quantities Estimate(in Normal fit) => new(fit.MeanDifference);

    /// <summary>
    /// The test against the end that has the larger p-value. The interval is the two-sided one for the mean: at a level
    /// of 1 − 2s it lies within the margin just when p is under s.
    /// </summary>
    internal TestOutcome Test(in DifferenceFit fit, in Confidence confidence)
    {
        TestOutcome above = MeanTest.Run(fit, low, new(0, Alternative.Greater, 1)), below = MeanTest.Run(fit, high, new(0, Alternative.Less, 1));
        TestOutcome outcome = above.PValue.Value > below.PValue.Value ? above : below;
        return fit.HasEstimate && confidence.IsWanted
            ? outcome with { Interval = MeanTest.Around(fit, confidence) }
            : outcome;
    }

    internal override void Restrict(in Normal fit, Span<Restriction> restrictions) => throw new RenyiException(Status.NeedsSamples);

    internal override Scores NullScores(in NullEntry entry, in Normal fit, in Precision precision) => throw new RenyiException(Status.NeedsSamples);
}
