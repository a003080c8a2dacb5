namespace Renyi.Core.Model;

/// <summary>The covariance of a bivariate fit: by the normal model, or by the sandwich.</summary>
public interface IPrecision
{
    /// <summary>Multiplies a gradient by a square root of the covariance, so that dot products become covariances.</summary>
    Local Root(Local gradient);
}

public static class PrecisionExtensions
{
    public static double StandardError<T>(this T precision, Local gradient) where T : IPrecision => precision.Root(gradient).Length;

    public static void StandardErrors<T>(this T precision, in Normal at, Span<double> five) where T : IPrecision
    {
        for (int i = 0; i < 5; i++)
        {
            five[i] = precision.StandardError(at.Gradient(i));
        }
    }

    /// <summary>Writes the 5 × 5 matrix.</summary>
    public static void Covariance<T>(this T precision, in Normal at, Span<double> matrix) where T : IPrecision
    {
        Span<Local> roots = stackalloc Local[5];
        for (int i = 0; i < 5; i++)
        {
            roots[i] = precision.Root(at.Gradient(i));
            for (int j = 0; j <= i; j++)
            {
                matrix[(5 * i) + j] = matrix[(5 * j) + i] = roots[i].Dot(roots[j]);
            }
        }
    }
}
