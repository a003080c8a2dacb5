namespace Renyi.Core.Model;

/// <summary>The tuning parameter α.</summary>
public static class Tuning
{
    public static bool IsValid(double alpha) => alpha is >= 0 and <= 1;

    public static double Checked(double alpha)
    {
        Require(IsValid(alpha), Status.BadAlpha);
        return alpha;
    }

    /// <summary>exp(−αd²/2), which at α = 0 is 1 however far the pair lies.</summary>
    public static double Weight(double alpha, double distance) =>
        alpha == 0 && !double.IsNaN(distance) ? 1 : Math.Exp(-0.5 * (alpha * distance));
}
