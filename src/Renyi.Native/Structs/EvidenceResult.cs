using Renyi.Core.Estimation;
using Renyi.Core.Estimation.Univariate;
using Renyi.Core.Inference;
using Renyi.Core.Model;

namespace Renyi.Native.Structs;

/// <summary>What a test took from its sample. Plain data: it can be stored, for notes, weights and other intervals later.</summary>
public unsafe struct EvidenceResult : IResultOf<Evidence>
{
    public long StructSize;
    /// <summary>That of the test's result.</summary>
    public Status Status;
    public Cause Cause;
    public Basis Basis;
    /// <summary>1 when the samples held logs.</summary>
    [Flag] public int Logged;
    /// <summary>1 when the p-value is only an upper bound: at the floor of a simulation.</summary>
    [Flag] public int IsBound;
    /// <summary>1 when the analysis of logs would suit the data better. It is looked for only in a call with one sample.</summary>
    [Flag] public int SuggestsLogs;
    /// <summary>Complete pairs.</summary>
    public long N;
    public long NOmitted;
    /// <summary>Pairs that the test does not flag as outliers or codes.</summary>
    public long Support;
    /// <summary>Pairs with x = y that have no weight because their magnitude is far from the rest, such as -999 in both columns.</summary>
    public long NCodes;
    /// <summary>The alpha used. It is lower than the one wanted where that would not do, as for mostly tied differences.</summary>
    public double Alpha;
    public double WantedAlpha;
    /// <summary>The fitted mean of x - y.</summary>
    public double Mean;
    /// <summary>The fitted standard deviation of x - y; at alpha = 0 its divisor is n.</summary>
    public double Sd;
    /// <summary>For the library, as are the next four fields. What they hold may change with each release.</summary>
    public double NearestOutlier;
    public long NNearOutliers;
    public fixed double Classical[3];
    public fixed double Errors[3];
    public fixed double Refit[7];
    /// <summary>A checksum of the sample.</summary>
    [Elements("fingerprint_low fingerprint_high")] public ulong Fingerprint;

    // What stands in NNearOutliers, where 0.2.0 wrote a count. No sample has so many rows.
    private const long Layout = int.MaxValue;

    void IResultOf<Evidence>.Set(in Evidence evidence)
    {
        (Status, Cause, Basis, Fingerprint) = (evidence.Status, evidence.Cause, evidence.Basis, evidence.Fingerprint);
        (Logged, IsBound, SuggestsLogs) = (evidence.Logged ? 1 : 0, evidence.IsBound ? 1 : 0, evidence.SuggestsLogs ? 1 : 0);
        (N, NOmitted, Support, NCodes) = (evidence.N, evidence.Omitted, evidence.Support, evidence.Codes);
        (Alpha, WantedAlpha, Mean, Sd, NNearOutliers) = (evidence.Alpha, evidence.WantedAlpha, evidence.Mean, evidence.Sd, Layout);
        ClassicalAnswer classical = evidence.Classical ?? new(double.NaN, double.NaN, false);
        (Classical[0], Classical[1], Classical[2]) = (classical.Estimate, classical.PValue, classical.HasOtherSign ? 1 : 0);
        (Refit[0], Refit[1], Refit[2], Refit[3], Refit[4], Refit[5], Refit[6]) = evidence.OfPairs?.Refit ?? Normal.None;
        if (evidence.OfMean is { } mean)
        {
            (Errors[0], Errors[1], Errors[2], NearestOutlier, Refit[0]) =
                (mean.Wald.Error, mean.Null, mean.LogSdVariance, mean.Wald.Effective, mean.PValue);
            Refit[1] = evidence.BulkPValue ?? double.NaN;
            return;
        }
        (Errors[0], Errors[1]) = (evidence.OfPairs?.Inflation ?? 1, evidence.OfPairs?.UnflaggedCodes ?? 0);
        (Errors[2], NearestOutlier) = (evidence.BulkPValue ?? double.NaN, double.NaN);
    }

    internal readonly Evidence Read()
    {
        var evidence = new Evidence
        {
            Status = Status,
            Cause = Cause,
            Basis = Basis,
            Logged = Logged != 0,
            IsBound = IsBound != 0,
            SuggestsLogs = SuggestsLogs != 0,
            N = N,
            Omitted = NOmitted,
            Support = Support,
            Codes = NCodes,
            Alpha = Alpha,
            WantedAlpha = WantedAlpha,
            Mean = Mean,
            Sd = Sd,
            Fingerprint = Fingerprint,
        };
        Require(StructSize == sizeof(EvidenceResult) && evidence.IsValid && NNearOutliers >= 0, Status.BadFit);
        Normal? refit = Refit[2] > 0 ? new(Refit[0], Refit[1], Refit[2], Refit[3], Refit[4], Refit[5], Refit[6]) : null;
        if (NNearOutliers != Layout)
        {
            return FromSecondRelease(evidence, refit);
        }
        evidence.Classical = double.IsNaN(Classical[1]) ? null : new(Classical[0], Classical[1], Classical[2] != 0);
        return Basis == Basis.Differences || !double.IsNaN(NearestOutlier)
            ? evidence with { OfMean = new(new(0, Errors[0], NearestOutlier), Errors[2], Errors[1], Refit[0]), BulkPValue = Refit[1] }
            : evidence with { OfPairs = new(Errors[0], (long)Errors[1], refit), BulkPValue = Errors[2] };
    }

    // 0.2.0 kept the sandwich of (μ̂/σ, log σ̂), or the model's; for a correlation, its three products; or else one stretch.
    private readonly Evidence FromSecondRelease(in Evidence evidence, Normal? refit)
    {
        DifferenceFit fit = evidence.Differences;
        bool isStretch = double.IsNaN(Errors[1]), isOfCorrelation = Basis == Basis.Pairs && !double.IsNaN(NearestOutlier);
        double inflation = isStretch ? Errors[0] * Errors[0]
            : isOfCorrelation ? (Errors[0] + Errors[2]) / 2 / Math.Pow(new Precision(fit.Counted, Alpha).ShapeError, 2) : 1;
        return evidence with
        {
            OfMean = isStretch || isOfCorrelation ? null
                : new(new(0, Sd * Math.Sqrt(Errors[0]) * fit.Bessel, fit.Counted), Alpha > 0 ? Errors[2] : 0, 0),
            OfPairs = new(inflation, 0, refit),
            IsOfSecondRelease = true,
        };
    }
}
