using Renyi.Core.Inference.Hypotheses;
using Renyi.Core.Model;

namespace Renyi.Core.Inference;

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
        Require(method is >= Method.Auto and <= Method.Permutation, Status.BadMethod);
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

    public Method MethodFor(long n, double alpha) => MethodFor(n, Tuning.Checked(alpha) == 0 && Hypothesis.HasExactTest);

    internal Method MethodFor(long n, bool hasExactTest)
    {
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
