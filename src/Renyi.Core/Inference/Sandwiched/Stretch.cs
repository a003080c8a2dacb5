using Renyi.Core.Estimation;
using Renyi.Core.Inference.Asymptotic;
using Renyi.Core.Model;

namespace Renyi.Core.Inference.Sandwiched;

/// <summary>
/// The sandwich for statistics that have no table of their own. They are judged as under the normal model with the support for n,
/// and their errors are stretched by as much as the sandwich exceeds the model's. They are never shrunk: a sandwich that is small by
/// chance would raise the level on normal data.
/// </summary>
internal static class Stretch
{
    /// <summary>Over n, the excess that is put down to chance. Without it the level on 15 normal pairs falls to 3.4%.</summary>
    private const double Chance = 6;

    /// <summary>The fit as the model's methods are to see it. Its n keeps four binary digits, so that a batch needs few null tables.</summary>
    public static Fit Counting(in Fit fit) => fit with { N = Rows(fit.N, fit.Support, fit.Alpha) };

    public static long Rows(long n, long support, double alpha)
    {
        long counted = Math.Max(Counted(n, support, alpha), Fit.FewestPairs);
        int dropped = Math.Max(0, (int)long.Log2(counted) - 4);
        return counted >> dropped << dropped;
    }

    /// <summary>For restrictions with these gradients, the root of the mean ratio of the two covariances: Satorra and Bentler's scaling.</summary>
    public static double Of(in Fit fit, in Sandwich sandwich, ReadOnlySpan<Restriction> restrictions)
    {
        long counted = Math.Max(Counted(fit.N, fit.Support, fit.Alpha), Fit.FewestPairs);
        var model = new Precision(counted, fit.Alpha);
        Span<Local> orthonormal = stackalloc Local[restrictions.Length];
        double sum = 0;
        for (int i = 0; i < restrictions.Length; i++)
        {
            Local gradient = 1 / restrictions[i].Gradient.Length * restrictions[i].Gradient;
            foreach (Local earlier in orthonormal[..i])
            {
                gradient -= model.Root(gradient).Dot(model.Root(earlier)) * earlier;
            }
            orthonormal[i] = 1 / model.StandardError(gradient) * gradient;
            sum += Math.Pow(sandwich.StandardError(orthonormal[i]), 2);
        }
        double ratio = Math.Max(1, sum / restrictions.Length / (1 + (Chance / counted)));
        return Math.Sqrt(Math.Pow(ratio, CorrelationError.Trust(counted, ratio)) * Counting(fit).N / counted);
    }

    private static long Counted(long n, long support, double alpha) => alpha == 0 ? n : support;
}
