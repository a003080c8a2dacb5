namespace Renyi.Core.Model;

/// <summary>What it takes to allow for a fit's outliers being chance: how near they lie, and the moments with them counted in full.</summary>
/// <param name="Nearest">The least squared distance of an outlier; infinite without one.</param>
/// <param name="Near">The outliers within <see cref="Reach"/> times that.</param>
/// <param name="First">For differences their mean, and for pairs L11 of their covariance; NaN where that is out of range.</param>
/// <param name="Second">The standard error of that mean, or L21.</param>
/// <param name="Third">L22.</param>
public readonly record struct Outlying(double Nearest, long Near, double First = double.NaN, double Second = double.NaN, double Third = double.NaN)
{
    public const double Reach = 4;

    public static Outlying Unknown => new(double.NaN, 0);

    internal Normal AllPairs => new(0, 0, First, Second, Third);
}
