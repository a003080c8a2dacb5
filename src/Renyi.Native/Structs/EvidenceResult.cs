using Renyi.Core.Estimation;
using Renyi.Core.Inference;
using Renyi.Core.Model;

namespace Renyi.Native.Structs;

/// <summary>What a test took from its sample. Plain data: it can be stored, for notes, weights and other intervals later.</summary>
public unsafe struct EvidenceResult
{
    public long StructSize;
    /// <summary>That of the test's result.</summary>
    public Status Status;
    public Cause Cause;
    public Basis Basis;
    /// <summary>1 when the samples held logs.</summary>
    [Flag] public int Logged;
    /// <summary>1 when the p-value is only an upper bound: at the floor of a simulation, or allowing for outliers by chance.</summary>
    [Flag] public int IsBound;
    /// <summary>1 when the analysis of logs would suit the data better. It is looked for only in a call with one sample.</summary>
    [Flag] public int SuggestsLogs;
    /// <summary>Complete pairs.</summary>
    public long N;
    public long NOmitted;
    /// <summary>Pairs that the test does not flag as outliers or codes.</summary>
    public long Support;
    /// <summary>Pairs with x = y that were set aside for a level far from the rest, such as -999 in both columns.</summary>
    public long NCodes;
    /// <summary>The alpha used. It is lower than the one wanted where that would not do, as for mostly tied differences.</summary>
    public double Alpha;
    public double WantedAlpha;
    /// <summary>The fitted mean of x - y.</summary>
    public double Mean;
    /// <summary>The fitted standard deviation of x - y; at alpha = 0 its divisor is n.</summary>
    public double Sd;
    /// <summary>For the library: the squared distance of the nearest outlier.</summary>
    public double NearestOutlier;
    /// <summary>For the library: the outliers under twice as far.</summary>
    public long NNearOutliers;
    /// <summary>For the library: moments with the outliers counted in full.</summary>
    public fixed double Classical[3];
    /// <summary>For the library: a part of the sandwich.</summary>
    public fixed double Errors[3];
    /// <summary>For the library: the bivariate estimate at the lower alpha, where the test used one; else NaN.</summary>
    public fixed double Refit[7];
    /// <summary>A checksum of the sample.</summary>
    [Elements("fingerprint_low fingerprint_high")] public ulong Fingerprint;

    internal void Write(in Evidence evidence)
    {
        StructSize = sizeof(EvidenceResult);
        (Status, Cause, Basis) = (evidence.Status, evidence.Cause, evidence.Basis);
        (Logged, IsBound, SuggestsLogs) = (evidence.Logged ? 1 : 0, evidence.IsBound ? 1 : 0, evidence.SuggestsLogs ? 1 : 0);
        (N, NOmitted, Support, NCodes) = (evidence.N, evidence.Omitted, evidence.Support, evidence.Codes);
        (Alpha, WantedAlpha, Mean, Sd) = (evidence.Alpha, evidence.WantedAlpha, evidence.Mean, evidence.Sd);
        ((NearestOutlier, NNearOutliers, Classical[0], Classical[1], Classical[2]), Fingerprint) = (evidence.Outlying, evidence.Fingerprint);
        (Errors[0], Errors[1], Errors[2]) = evidence.Errors;
        (Refit[0], Refit[1], Refit[2], Refit[3], Refit[4], Refit[5], Refit[6]) = evidence.Refit ?? Normal.None;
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
            Outlying = new(NearestOutlier, NNearOutliers, Classical[0], Classical[1], Classical[2]),
            Errors = new(Errors[0], Errors[1], Errors[2]),
            Refit = Refit[2] > 0 ? new(Refit[0], Refit[1], Refit[2], Refit[3], Refit[4], Refit[5], Refit[6]) : null,
            Fingerprint = Fingerprint,
        };
        Require(StructSize == sizeof(EvidenceResult) && evidence.IsValid, Status.BadFit);
        return evidence;
    }
}
