using Renyi.Core.Inference.Hypotheses;
using Renyi.Core.Inference.Sandwiched;
using Renyi.Core.Model;

namespace Renyi.Core.Inference;

/// <summary>The method, whether it needs the bivariate fit, and the n of the null table that it needs, or else 0.</summary>
public readonly record struct TestPlan(Method Method, bool NeedsFit, long TableRows);

/// <summary>A hypothesis, and how its p-value and interval are to be found.</summary>
public sealed class TestSettings
{
    public const long DefaultResamples = 9999;

    /// <summary>The largest n at which the automatic method calibrates.</summary>
    public const long CalibratedRows = 300;

    /// <summary>The same for a statistic that is slow to reach its limit: at n = 301 a 5% test may reject 11% of true nulls.</summary>
    internal const long CalibratedRowsWhenSlow = 5000;

    /// <summary>A p-value that rests on fewer resamples than this is refined, when more are allowed.</summary>
    internal const long EnoughExtremes = 10;

    private readonly Method method;
    private readonly long maxResamples;

    public TestSettings(
        Hypothesis hypothesis, Alternative alternative = Alternative.TwoSided, Method method = Method.Auto,
        long resamples = DefaultResamples, long maxResamples = 0, ulong seed = 0, double confidenceLevel = 0)
    {
        Confidence = new(confidenceLevel, alternative, hypothesis.Df);
        Require(method is >= Method.Auto and <= Method.Sandwich, Status.BadMethod);
        Require(method != Method.Sandwich || hypothesis.HasDefaultForm, Status.NoSandwichTest);
        Require(
            hypothesis is not Equivalence || (method is Method.Auto or Method.Sandwich && alternative == Alternative.TwoSided), Status.NoEquivalenceTest);
        Require(resamples is >= 1 and <= Limit.Resamples && maxResamples is >= 0 and <= Limit.TailResamples, Status.BadResamples);
        (Hypothesis, this.method, Resamples, this.maxResamples, Seed) = (hypothesis, method, resamples, maxResamples, seed);
        Require(!Permutes || hypothesis.CanRearrange, Status.NoPermutationTest);
        Require(!Permutes || !Confidence.IsWanted, Status.NoInterval);
    }

    public Hypothesis Hypothesis { get; }

    public long Resamples { get; }

    public ulong Seed { get; }

    internal Confidence Confidence { get; }

    internal Alternative Alternative => Confidence.Alternative;

    internal bool Permutes => method == Method.Permutation;

    internal bool NamesSandwich => method == Method.Sandwich || Hypothesis is Equivalence;

    /// <summary>How a sample with this many complete pairs, and this support, is tested by <see cref="SampleTester"/>.</summary>
    public TestPlan Plan(long n, long support, double alpha)
    {
        if (UsesDifferences(Tuning.Checked(alpha)))
        {
            return new(alpha == 0 ? Method.Exact : Method.Sandwich, NeedsFit: false, 0);
        }
        if (!UsesSandwich(alpha))
        {
            Method chosen = MethodFor(n, alpha);
            return new(chosen, NeedsFit: true, chosen == Method.Calibrated ? n : 0);
        }
        long rows = Stretch.Rows(n, support, alpha);
        bool isStretched = Hypothesis is not (ICorrelationHypothesis or MeansVariances);
        return new(Method.Sandwich, NeedsFit: true, isStretched && ByModel().MethodFor(rows, alpha) == Method.Calibrated ? rows : 0);
    }

    /// <summary>The method for a fit alone, which cannot be the sandwich.</summary>
    public Method MethodFor(long n, double alpha) => MethodFor(n, Tuning.Checked(alpha) == 0 && Hypothesis.HasExactTest);

    internal bool UsesSandwich(double alpha) => NamesSandwich || (method == Method.Auto && alpha > 0 && Hypothesis.HasDefaultForm);

    internal bool UsesDifferences(double alpha) =>
        Hypothesis is Means or Equivalence && (UsesSandwich(alpha) || (alpha == 0 && method is Method.Auto or Method.Exact));

    /// <summary>The same with the automatic method of the normal model.</summary>
    internal TestSettings ByModel() => new(Hypothesis, Alternative, Method.Auto, Resamples, maxResamples, Seed, Confidence.Level);

    internal Method MethodFor(long n, bool hasExactTest)
    {
        Require(!NamesSandwich, Status.NeedsSamples);
        Require(method != Method.Exact || hasExactTest, Status.NoExactTest);
        Require(!Permutes || n <= Limit.SimulatedRows, Status.TooLarge);
        return method != Method.Auto ? method
            : hasExactTest ? Method.Exact
            : n <= Hypothesis.CalibratedRows(Alternative) ? Method.Calibrated
            : Method.Asymptotic;
    }

    /// <summary>
    /// The resamples to have after one more stage; no more than were drawn when there is none. The p-value stays valid:
    /// for any level, the stage whose range holds that level alone decides whether it is reached.
    /// </summary>
    internal long NextStage(long drawn) => Math.Min((10 * (drawn + 1)) - 1, maxResamples);
}
