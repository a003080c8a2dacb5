using System.Runtime.CompilerServices;

namespace Renyi.Core.Model;

/// <summary>
/// The covariance of (μ̂/σ, log σ̂) that the data themselves show, whatever their shape. With c = 1/(1 + α), a value's influence
/// is the inverse bread times w(z, z² − c), and the covariance is the sum of the products of influences.
/// </summary>
public readonly record struct UnivariateSandwich(
    double MeanVariance, double Covariance, double LogSdVariance, double Inverse11, double Inverse21, double Inverse22)
{
    public static UnivariateSandwich None => new(double.NaN, double.NaN, double.NaN, double.NaN, double.NaN, double.NaN);

    /// <summary>From Σ w z^j at the fit, for j to 4, and from the same with w².</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static UnivariateSandwich Of(double alpha, ReadOnlySpan<double> once, ReadOnlySpan<double> twice)
    {
        double c = 1 / (1 + alpha);
        double a11 = once[0] - (alpha * once[2]), a21 = -alpha * once[3], a22 = (2 * c * once[0]) - (alpha * (once[4] - (c * once[2])));
        double scale = 1 / ((a11 * a22) - (a21 * a21)), i11 = a22 * scale, i21 = -a21 * scale, i22 = a11 * scale;
        double b11 = twice[2], b21 = twice[3] - (c * twice[1]), b22 = twice[4] - (2 * c * twice[2]) + (c * c * twice[0]);
        double left1 = (i11 * b11) + (i21 * b21), left2 = (i11 * b21) + (i21 * b22);
        double logSd = (i21 * ((i21 * b11) + (2 * i22 * b21))) + (i22 * i22 * b22);
        return new((left1 * i11) + (left2 * i21), (left1 * i21) + (left2 * i22), Math.Max(0, logSd), i11, i21, i22);
    }

    internal (double OnMean, double OnLogSd) Influence(double z, double alpha)
    {
        double weight = Tuning.Weight(alpha, z * z), first = weight * z, second = weight * ((z * z) - (1 / (1 + alpha)));
        return weight > 0 ? ((Inverse11 * first) + (Inverse21 * second), (Inverse21 * first) + (Inverse22 * second)) : (0, 0);
    }
}
