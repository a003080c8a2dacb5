using Renyi.Core.Estimation;
using Renyi.Core.Model;

namespace Renyi.Native.Structs;

/// <summary>The fit of one sample. Plain data: it can be stored, and tested later.</summary>
[FirstInR(
    nameof(Params), nameof(Status), nameof(N), nameof(NOmitted), nameof(Support), nameof(Alpha), nameof(Iterations),
    nameof(Objective), nameof(Start), nameof(Cause))]
public unsafe struct FitResult : IResultOf<Fit>
{
    public long StructSize;
    public Status Status;
    public Cause Cause;
    public Start Start;
    /// <summary>Steps from the winning start to convergence.</summary>
    public int Iterations;
    /// <summary>Complete pairs.</summary>
    public long N;
    public long NOmitted;
    /// <summary>Pairs that are not outliers.</summary>
    public long Support;
    public double Alpha;
    /// <summary>The objective H at the estimate.</summary>
    public double Objective;
    /// <summary>Mean of x, mean of y, standard deviation of x, standard deviation of y, correlation. NaN without a fit.</summary>
    [Elements(ElementsAttribute.Parameters)] public fixed double Params[5];
    /// <summary>What rounding took from the two means. It matters when they dwarf the spread.</summary>
    [Elements("mean_remainder_x mean_remainder_y")] public fixed double MeanRemainder[2];
    /// <summary>The standard deviation of y given x. It keeps the digits that a correlation near 1 loses.</summary>
    public double ResidualSd;
    /// <summary>A checksum of the sample, by which later calls know that it has not changed.</summary>
    [Elements("fingerprint_low fingerprint_high")] public ulong Fingerprint;

    void IResultOf<Fit>.Set(in Fit fit)
    {
        Normal estimate = fit.Estimate;
        (Status, Cause, Start, Iterations) = (fit.Status, fit.Cause, fit.Start, fit.Iterations);
        (N, NOmitted, Support) = (fit.N, fit.Omitted, fit.Support);
        (Alpha, Objective, Fingerprint) = (fit.Alpha, fit.Objective, fit.Fingerprint);
        (Params[0], Params[1], Params[2], Params[3], Params[4]) = estimate.Parameters;
        (MeanRemainder[0], MeanRemainder[1], ResidualSd) = (estimate.LowX, estimate.LowY, estimate.L22);
    }

    internal readonly Fit Read()
    {
        var estimate = new Normal(Params[0], Params[1], Params[2], Params[3] * Params[4], ResidualSd, MeanRemainder[0], MeanRemainder[1]);
        var fit = new Fit(Status, Cause, Start, Iterations, N, NOmitted, Support, Alpha, Objective, estimate, Fingerprint);
        Require(StructSize == sizeof(FitResult) && fit.IsValid, Status.BadFit);
        return fit;
    }

    internal static Func<long, Fit> Reader(FitResult* pointer) => Reader(Guard.Array(pointer));

    internal static Func<long, Fit>? ReaderOrNull(FitResult* pointer) => pointer == null ? null : Reader(pointer);

    internal static FitSink Sink(StructArray<FitResult> fits) => (long i, in Fit fit) => fits.Set(i, fit);

    private static Func<long, Fit> Reader(StructArray<FitResult> fits) => i => fits[i].Read();
}
