using Renyi.Core.Estimation;
using Renyi.Core.Estimation.Kernel;
using Renyi.Core.Estimation.Univariate;
using Renyi.Core.Model;

namespace Renyi.Core.Agreement;

/// <summary>
/// The Deming line whose residuals have the best one-variable fit: a maximum of H over the line and σ. A pair's magnitude has no part in
/// its weight. As for the differences, α is halved until a majority fit exists, and at last is 0.
/// </summary>
internal readonly record struct AxisFit(Axis Axis, double Alpha, double Weight, long Support)
{
    private const int MostSteps = 2000;

    /// <summary>cos 22.5°. Wild values in one column draw a line about 45° from the bulk's.</summary>
    private const double SameDirection = 0.92;

    /// <summary>Climbs from the bivariate fit, from the line of slope 1 and from the classical line.</summary>
    public static AxisFit Of(in Points points, double wantedAlpha, in Fit bivariate, in DifferenceFit differences)
    {
        double reach = Math.Max(points.Reach.X, points.Reach.Y);
        AxisFit classical = Climb(points, new(0, 0, 1, 0, reach, reach), 0)!.Value;
        ReadOnlySpan<Axis> starts = [FromBivariate(points, bivariate), FromDifferences(points, differences), classical.Axis];
        for (double alpha = wantedAlpha; alpha > 0; alpha = FitRules.Lowered(alpha))
        {
            AxisFit? best = null;
            foreach (Axis start in starts)
            {
                if (start.Across > 0 && Climb(points, start, alpha) is { } found
                    && Simd.Any(FitRules.IsMajority(new(found.Support), new(points.Count)))
                    && (best == null || found.Beats(best.Value, points.Count)))
                {
                    best = found;
                }
            }
            if (best != null)
            {
                return best.Value;
            }
        }
        return classical;
    }

    public long Counted(in Points points) => FitRules.Counted(points.Count, Support, Alpha);

    /// <summary>Null when the weight collapses onto points that are exactly in line. At α = 0 that line is the answer.</summary>
    public static AxisFit? Climb(in Points points, Axis axis, double alpha)
    {
        for (int step = 0; step < MostSteps; step++)
        {
            (axis, double weight, double change) = axis.Step(points, alpha);
            double least = 4 * axis.Rounding(points.Resolution, points.Map(0, 0));
            if (!(axis.Across > least))
            {
                return alpha == 0 ? new(axis with { Across = least }, 0, weight, points.Count) : null;
            }
            if (change < 1e-10 + (16 * axis.Rounding((Simd.Epsilon, Simd.Epsilon), (0, 0)) / axis.Across))
            {
                return new(axis, alpha, weight, axis.Support(points));
            }
        }

        // A cloud that is exactly round has no axis to settle on.
        return alpha == 0 ? new(axis, 0, points.Count, axis.Support(points)) : null;
    }

    private static Axis FromBivariate(in Points points, in Fit fit)
    {
        Normal normal = fit.Estimate;
        double scale = Math.Max(normal.L11, normal.SdY * points.Stretch);
        double a = normal.L11 / scale, b = normal.L21 * points.Stretch / scale, c = normal.L22 * points.Stretch / scale;
        (double sin, double cos) = Math.SinCos(0.5 * Math.Atan2(2 * a * b, (a * a) - (b * b) - (c * c)));
        double along = double.Hypot((cos * a) + (sin * b), sin * c);
        (double x, double y) = points.Map(normal.MeanX, normal.MeanY);
        return new(x, y, cos, sin, scale * along, scale * a * c / along);
    }

    // The spread along the line does not bear on the weights, and the first steps find it.
    private static Axis FromDifferences(in Points points, in DifferenceFit fit)
    {
        double length = double.Hypot(1, points.Stretch), y = points.Map(0, points.Origin.X - fit.Mean).Y;
        return new(0, y, 1 / length, points.Stretch / length, fit.Sd * length, fit.Sd * points.Stretch / length);
    }

    // A line through wild values takes them for high magnitudes and keeps all the weight, so H alone may prefer it. One that fits
    // less tightly must therefore also run the same way.
    private bool Beats(in AxisFit other, long n) =>
        Simd.Any(FitRules.Outranks(new(Math.Log(Weight / other.Weight)), new(Math.Log(Axis.Across / other.Axis.Across)), new(n), Alpha))
        && (Axis.Across < other.Axis.Across || Math.Abs((Axis.Cos * other.Axis.Cos) + (Axis.Sin * other.Axis.Sin)) > SameDirection);
}
