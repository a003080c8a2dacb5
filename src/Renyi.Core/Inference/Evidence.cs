using Renyi.Core.Estimation;
using Renyi.Core.Estimation.Univariate;
using Renyi.Core.Model;

namespace Renyi.Core.Inference;

/// <summary>What a test weighs a pair by.</summary>
public enum Basis
{
    /// <summary>The bivariate fit.</summary>
    Pairs = 0,
    /// <summary>The fit of the differences alone.</summary>
    Differences = 1,
    /// <summary>The differences for the means, and the bivariate fit for the variances.</summary>
    Both = 2,
}

/// <summary>What a test took from its sample: enough, beside the bivariate fit, to find intervals without the data.</summary>
public record struct Evidence
{
    public Status Status { get; set; }

    public Cause Cause { get; set; }

    public Basis Basis { get; set; }

    public long N { get; set; }

    public long Omitted { get; set; }

    public long Support { get; set; }

    public long Codes { get; set; }

    /// <summary>The α used, which may be lower than the one wanted.</summary>
    public double Alpha { get; set; }

    public double WantedAlpha { get; set; }

    public bool Logged { get; set; }

    public bool IsBound { get; set; }

    public bool SuggestsLogs { get; set; }

    /// <summary>Of the differences.</summary>
    public double Mean { get; set; }

    public double Sd { get; set; }

    public Outlying Outlying { get; set; }

    /// <summary>The part of the sandwich that the test needs. For means it is that of <see cref="UnivariateSandwich"/>.</summary>
    public Quantities Errors { get; set; }

    public ulong Fingerprint { get; set; }

    /// <summary>The bivariate estimate that the test used, where that is not the fit's own; see <see cref="Sandwiched.Refit"/>.</summary>
    public Normal? Refit { get; set; }

    public readonly bool HasEstimate => Status is Status.Ok or Status.Minority;

    /// <summary>The fit of the differences, without the bread of its sandwich.</summary>
    public readonly DifferenceFit Differences => new(
        HasEstimate ? Status.Ok : Status, Cause, N, Omitted, Support, Codes, Alpha, Mean, Sd, Outlying,
        UnivariateSandwich.None with { MeanVariance = Errors.First, Covariance = Errors.Second, LogSdVariance = Errors.Third }, Fingerprint);

    /// <summary>Whether evidence that comes back from outside could have been made here.</summary>
    public readonly bool IsValid => Status is >= Status.Ok and <= Status.NonFinite && Basis is >= Basis.Pairs and <= Basis.Both
        && Tuning.IsValid(Alpha) && Tuning.IsValid(WantedAlpha)
        && (!HasEstimate || (N is >= DifferenceFit.FewestPairs and <= Limit.Rows && Support >= 0 && Codes >= 0 && Support <= N - Codes
            && Outlying.Near >= 0 && Outlying.Near <= N - Support));

    public static Evidence Of(in DifferenceFit fit, double wantedAlpha) => new()
    {
        Status = fit.Status,
        Cause = fit.Cause,
        Basis = Basis.Differences,
        N = fit.N,
        Omitted = fit.Omitted,
        Support = fit.Support,
        Codes = fit.Codes,
        Alpha = fit.Alpha,
        WantedAlpha = wantedAlpha,
        Mean = fit.Mean,
        Sd = fit.Sd,
        Outlying = fit.Outlying,
        Errors = new(fit.Errors.MeanVariance, fit.Errors.Covariance, fit.Errors.LogSdVariance),
        Fingerprint = fit.Fingerprint,
    };

    /// <summary>The differences are read off the bivariate fit, with the errors of the normal model.</summary>
    public static Evidence Of(in Fit fit)
    {
        Precision model = fit.Precision;
        return new()
        {
            Status = fit.Status,
            Cause = fit.Cause,
            N = fit.N,
            Omitted = fit.Omitted,
            Support = fit.Support,
            Alpha = fit.Alpha,
            WantedAlpha = fit.Alpha,
            Mean = fit.Estimate.MeanDifference,
            Sd = Normal.Hypot(fit.Estimate.L11 - fit.Estimate.L21, fit.Estimate.L22),
            Outlying = Outlying.Unknown,
            Errors = new(model.LocationError * model.LocationError, 0, model.ShapeError * model.ShapeError * (0.5 + model.K)),
            Fingerprint = fit.Fingerprint,
        };
    }
}

/// <summary>Takes the outcome for the sample with this number, and what it rests on. It is called from many threads.</summary>
public delegate void EvidenceSink(long sample, in TestOutcome outcome, in Evidence evidence);
