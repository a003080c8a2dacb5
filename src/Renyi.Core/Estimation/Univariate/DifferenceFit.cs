namespace Renyi.Core.Estimation.Univariate;

/// <summary>The fit of one sample's differences alone. Without an estimate, its numbers are NaN.</summary>
/// <param name="Status">Never a minority: α is lowered instead.</param>
/// <param name="Cause">Why there is no estimate.</param>
/// <param name="N">Complete pairs, codes included.</param>
/// <param name="Omitted">Pairs with a missing value.</param>
/// <param name="Support">Pairs that are neither outliers nor codes.</param>
/// <param name="Codes">Equal pairs that are left out for their magnitude; see <see cref="CodeScreen"/>.</param>
/// <param name="Alpha">The α used, which ties or too few pairs make lower than the one asked for.</param>
/// <param name="Mean">μ.</param>
/// <param name="Sd">σ. At α = 0 its divisor is n.</param>
/// <param name="Fingerprint">Of the differences.</param>
public readonly record struct DifferenceFit(
    Status Status, Cause Cause, long N, long Omitted, long Support, long Codes, double Alpha, double Mean, double Sd, ulong Fingerprint)
{
    public const int FewestPairs = 2;

    /// <summary>The 0.999 point of χ²₁. A difference with a larger z² is an outlier.</summary>
    public const double OutlierDistance = 10.827566170662733;

    /// <summary>The mean and its error with every pair at full weight, codes included.</summary>
    public WeightedMean Classical { get; init; }

    /// <summary>Whether σ was not fitted to this sample, but is that of all the arms of a trial.</summary>
    public bool SharesSd { get; init; }

    public bool HasEstimate => Status == Status.Ok;

    /// <summary>Whether μ and σ are the sample's moments.</summary>
    public bool IsPlain => Alpha == 0 && !SharesSd;

    public long Counted => FitRules.Counted(N - Codes, Support, Alpha);

    /// <summary>Bessel's correction, by which σ becomes the classical one at α = 0.</summary>
    public double Bessel => Math.Sqrt(Counted / (Counted - 1.0));

    /// <summary>
    /// The degrees of freedom of a sample variance that is as precise as σ̂: n − 1 at α = 0. Heavy tails lower them, by as much as
    /// the sandwich's variance of log σ̂ exceeds the normal model's beyond chance.
    /// </summary>
    public double SdDf(double logSdVariance)
    {
        // Over n, the excess that is put down to chance. Counted too, it has the limits of agreement cover 97% at n = 20.
        const double Chance = 40;
        var model = new Model.Precision(Counted, Alpha);
        double variance = Math.Max(model.ShapeError * model.ShapeError * (0.5 + model.K), logSdVariance / (1 + (Chance / Counted)));
        return Math.Max(1, 0.5 / (variance * Bessel * Bessel));
    }

    /// <summary>z².</summary>
    public double Distance(double difference) => (difference - Mean) / Sd * ((difference - Mean) / Sd);
}
