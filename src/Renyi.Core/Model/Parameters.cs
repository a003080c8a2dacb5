namespace Renyi.Core.Model;

/// <summary>θ, as users see it.</summary>
public readonly record struct Parameters(double MeanX, double MeanY, double SdX, double SdY, double Rho)
{
    public static Parameters Standard => new(0, 0, 1, 1, 0);

    public bool IsValid => double.IsFinite(MeanX) && double.IsFinite(MeanY)
        && double.IsNormal(SdX) && SdX > 0 && double.IsNormal(SdY) && SdY > 0 && Math.Abs(Rho) < 1;

    public static Parameters From(ReadOnlySpan<double> five) => new(five[0], five[1], five[2], five[3], five[4]);
}
