namespace Renyi.Core.Model;

/// <summary>How near a fit's outliers lie, which tells whether chance could have put them there.</summary>
/// <param name="Nearest">The least squared distance of an outlier; infinite without one.</param>
/// <param name="Near">The outliers within <see cref="Reach"/> times that.</param>
public readonly record struct Outlying(double Nearest, long Near)
{
    public const double Reach = 4;

    public static Outlying Unknown => new(double.NaN, 0);
}
