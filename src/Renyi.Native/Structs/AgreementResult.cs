using Renyi.Core.Agreement;
using Renyi.Core.Estimation;

namespace Renyi.Native.Structs;

/// <summary>How well two methods agree. Plain data: it can be stored. Without an estimate, its estimates are NaN.</summary>
public struct AgreementResult
{
    public long StructSize;
    public Status Status;
    public Cause Cause;
    /// <summary>The mean of x - y. For logs it and the limits are ratios of x to y.</summary>
    public Estimated Bias;
    public Estimated LowerLimit;
    public Estimated UpperLimit;
    /// <summary>
    /// Of the Deming line of y on x; for logs, of log y on log x. Its interval is unbounded when the line may be vertical.
    /// </summary>
    public Estimated Slope;
    public Estimated Intercept;
    /// <summary>Lin's coefficient; for logs, of the logs.</summary>
    public Estimated Concordance;
    /// <summary>Of the differences, or those of the logs. At alpha = 0 its divisor is n - 1.</summary>
    public double Sd;
    /// <summary>Complete pairs.</summary>
    public long N;
    public long NOmitted;
    /// <summary>Those of all n pairs that lie between the limits. Show it: robust limits describe only the bulk.</summary>
    public long NInside;
    /// <summary>Pairs whose difference is not an outlier or a code.</summary>
    public long Support;
    /// <summary>Pairs whose residual from the line is not an outlier or a code.</summary>
    public long LineSupport;
    /// <summary>Pairs with x = y that have no weight because their magnitude is far from the rest, such as -999 in both columns.</summary>
    public long NCodes;
    public double WantedAlpha;
    /// <summary>The alpha used for the bias and the limits. Ties make it lower than the one wanted.</summary>
    public double Alpha;
    /// <summary>Likewise for the line.</summary>
    public double LineAlpha;
    public double Coverage;
    public double ConfidenceLevel;
    public double ErrorRatio;
    [Flag] public int Logged;
    /// <summary>1 when the differences rise with the magnitude, -1 when they fall, else 0.</summary>
    public int Trend;
    /// <summary>Likewise for their spread.</summary>
    public int Spread;
    /// <summary>1 when logs would lessen that trend or spread.</summary>
    [Flag] public int SuggestsLogs;
    /// <summary>For the library: the point of the line that is best known.</summary>
    public double PivotX;
    public Estimated PivotY;
    /// <summary>
    /// The points that cut off the tails of all the differences. An end of an interval is infinite where the pairs are too few.
    /// </summary>
    public Estimated LowerPercentile;
    public Estimated UpperPercentile;
    /// <summary>
    /// With replicates: two readings of x on one subject differ by less, with the chance of the coverage. For logs it is a ratio.
    /// </summary>
    public Estimated RepeatabilityX;
    public Estimated RepeatabilityY;
    /// <summary>The pairs beyond each of the normal limits.</summary>
    public long NBelow;
    public long NAbove;
    /// <summary>With replicates, the subjects that have a complete pair; else 0.</summary>
    public long NSubjects;
    public long NFlaggedSubjects;
    /// <summary>1 when the differences have a longer tail above, -1 below, else 0.</summary>
    public int Skew;
    /// <summary>1 when x and y move together within a subject, so that the repeatabilities include a real change; else 0.</summary>
    public int MoveTogether;

    internal static AgreementResult Of(in AgreementOutcome found)
    {
        AgreementResult result = default;
        result.Write(found);
        return result;
    }

    private void Write(in AgreementOutcome found)
    {
        (AgreementSettings settings, var used, DemingLine line) = (found.Settings, found.Differences, found.Line);
        (Status, Cause) = (used.Status, used.Cause);
        (Bias, LowerLimit, UpperLimit) = (Estimated.Of(found.Bias), Estimated.Of(found.Lower), Estimated.Of(found.Upper));
        (Slope, Intercept, Concordance) = (Estimated.Of(line.Slope), Estimated.Of(line.At(0)), Estimated.Of(found.Concordance));
        (Sd, N, NOmitted, NInside) = (found.Sd, used.N, used.Omitted, found.Inside);
        (Support, LineSupport, NCodes) = (used.Support, found.LineSupport, used.Codes);
        (WantedAlpha, Alpha, LineAlpha) = (used.WantedAlpha, used.Alpha, found.LineAlpha);
        (Coverage, ConfidenceLevel, ErrorRatio, Logged) =
            (settings.Coverage, settings.ConfidenceLevel, settings.ErrorRatio, settings.Logged ? 1 : 0);
        (Trend, Spread, SuggestsLogs) = (found.Patterns.Trend, found.Patterns.Spread, found.Patterns.LogsWouldHelp ? 1 : 0);
        (PivotX, PivotY) = (line.PivotX, Estimated.Of(line.Height));
        (LowerPercentile, UpperPercentile) = (Estimated.Of(found.LowerPercentile), Estimated.Of(found.UpperPercentile));
        (NSubjects, NFlaggedSubjects, Estimate ofX, Estimate ofY, bool moveTogether) = found.Replication;
        MoveTogether = moveTogether ? 1 : 0;
        (RepeatabilityX, RepeatabilityY, NBelow, NAbove, Skew) =
            (Estimated.Of(ofX), Estimated.Of(ofY), found.Below, found.Above, found.Patterns.Skew);
    }

    internal readonly AgreementOutcome Read() => new(
        new(Coverage, ConfidenceLevel, ErrorRatio, Logged != 0),
        new()
        {
            Status = Status,
            Cause = Cause,
            N = N,
            Omitted = NOmitted,
            Support = Support,
            Codes = NCodes,
            Alpha = Alpha,
            WantedAlpha = WantedAlpha,
        })
    {
        Bias = Bias.Read(),
        Lower = LowerLimit.Read(),
        Upper = UpperLimit.Read(),
        Sd = Sd,
        Inside = NInside,
        Line = new(Slope.Read(), PivotX, PivotY.Read()),
        LineAlpha = LineAlpha,
        LineSupport = LineSupport,
        Concordance = Concordance.Read(),
        Patterns = new(Trend, Spread, SuggestsLogs != 0, Skew),
        Below = Math.Clamp(NBelow, 0, Math.Max(N, 0)),
        Above = Math.Clamp(NAbove, 0, Math.Max(N - Math.Max(NBelow, 0), 0)),
        LowerPercentile = LowerPercentile.Read(),
        UpperPercentile = UpperPercentile.Read(),
        Replication = new(NSubjects, NFlaggedSubjects, RepeatabilityX.Read(), RepeatabilityY.Read(), MoveTogether != 0),
    };
}
