using System.Numerics;
using System.Runtime.CompilerServices;
using Renyi.Core.Estimation.Kernel;
using static Renyi.Core.Estimation.Kernel.Simd;

namespace Renyi.Core.Estimation.Univariate;

/// <summary>
/// The best majority fit of one variable at a given α: from the moments and, for the robust start, from a core. The core is
/// what is left when values far from the mean are trimmed again and again, for as long as a majority with some spread remains.
/// </summary>
internal struct Search
{
    /// <summary>In standard deviations. Far outliers that are under 45% of the sample lie beyond it, on one side or both.</summary>
    private const double TrimRadius = 1.1;

    /// <summary>A core is narrower than the bulk that it was cut from, by 0.4 to 1.</summary>
    private const double CoreInflation = 1.3;

    private const int MostTrims = 100;

    private Lanes n;
    private Univariates moments, core;
    private Mask hasCore;

    /// <summary>Finds the moments, and returns the usable lanes that are not constant.</summary>
    [SkipLocalsInit]
    public Mask Begin(SampleBlock block, Lanes count, in Univariates range, Mask usable)
    {
        (n, hasCore, core) = (count, default, range);
        block.Run(new TrimPass(range, TrimRadius), out Sums sums);
        moments = range.ToMoments(sums[TrimPass.First] / n, sums[TrimPass.Second] / n, 1);
        return usable & Above(range.Sd, 0) & moments.HasSpread(sums[TrimPass.Rounding] / n);
    }

    [SkipLocalsInit]
    public void FindCore(SampleBlock block, Mask active)
    {
        Univariates at = moments;
        Lanes before = n;
        for (int trim = 0; trim < MostTrims && Any(active); trim++)
        {
            block.Run(new TrimPass(at, TrimRadius), out Sums sums);
            Lanes kept = sums[TrimPass.Count], share = Lanes.One / kept;
            var range = Univariates.Around(sums[TrimPass.Min], sums[TrimPass.Max]);
            active &= IsMajority(kept) & Below(kept, before) & Above(range.Sd, 0);

            // Beside a fill value the rest is too thin to measure, so the same values are read again at their own scale.
            Mask thin = Below(range.Sd, 1e-3 * at.Sd);
            at = at.ToMoments(sums[TrimPass.First] * share, sums[TrimPass.Second] * share, 1);
            at.Take(thin, range);
            active &= at.HasSpread(sums[TrimPass.Rounding] * share);
            before = Select(thin, before, kept);
            core.Take(active & ~thin, at);
            hasCore |= active & ~thin;
        }
        core.Sd *= CoreInflation;
    }

    /// <summary>Returns the active lanes that have a majority fit.</summary>
    [SkipLocalsInit]
    public readonly Mask Run(SampleBlock block, double alpha, Mask active, out Univariates found, out Sums flags)
    {
        var best = Climb.From(moments, block, alpha, active, moments, Mask.Zero);
        found = best.At;
        block.Run(new FlagPass(found), out flags);
        Mask good = alpha == 0 ? best.Converged : best.Converged & IsMajority(flags[FlagPass.Support]);
        var rival = Climb.From(core, block, alpha, alpha == 0 ? default : active & hasCore, best.At, best.Converged);

        // A core that collapses onto ties, far inside the first fit, shows that fit to be one that outliers have captured.
        good &= ~(rival.Collapsed & Below(10 * core.Sd, found.Sd));
        if (!Any(rival.Converged))
        {
            return good;
        }
        block.Run(new FlagPass(rival.At), out flags);
        Lanes charge = All(alpha / (1 + alpha)) + RobustSearch.ExtraCharge(n, alpha);
        Lanes gain = Vector.Log(rival.Weight / best.Weight) - (charge * (Vector.Log(rival.At.Sd) - Vector.Log(best.At.Sd)));
        Mask wins = rival.Converged & IsMajority(flags[FlagPass.Support]) & (~good | Above(gain, 1e-9));
        found.Take(wins, rival.At);
        block.Run(new FlagPass(found), out flags);
        return good | wins;
    }

    private readonly Mask IsMajority(Lanes count) => Below(n + Lanes.One, count + count);
}
