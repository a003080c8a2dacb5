using Renyi.Core.Inference;
using Renyi.Core.Model;

namespace Renyi.Core.Agreement;

/// <summary>The line of y on x, held at the point where the errors of its height and its slope are uncorrelated.</summary>
/// <param name="Slope">Its interval is unbounded when the line may be vertical.</param>
/// <param name="PivotX">That point's x.</param>
/// <param name="Height">Its y.</param>
public readonly record struct DemingLine(Estimate Slope, double PivotX, Estimate Height)
{
    /// <summary>
    /// A far point of middling weight can cancel all that the others say of the angle. This share of the normal model's stays.
    /// </summary>
    private const double LeastSensitivity = 0.2;

    public static DemingLine None => new(Estimate.None, double.NaN, Estimate.None);

    public Estimate At(double x) => Height.Plus(Slope.Times(x - PivotX));

    /// <summary>
    /// Each standard error is the root of a score's variance over its sensitivity to the parameter, both taken from the data, so it allows
    /// for residuals that grow with the magnitude. A point's squared residual is divided by 1 − its leverage. When a few high values
    /// decide the slope, its Student's t has only as many degrees of freedom.
    /// </summary>
    internal static DemingLine Of(in Points points, in AxisFit fit, double tail)
    {
        (Axis axis, double alpha, double weight, double thinness) = (fit.Axis, fit.Alpha, fit.Weight, fit.Axis.Thinness);

        // Sums over the points, times the powers 0, 1 and 2 of their places along the line.
        double pulls1 = 0, pulls2 = 0, squares0 = 0, squares1 = 0, squares2 = 0, squaredLeverages = 0;
        for (long row = 0; row < points.Rows; row++)
        {
            (double along, double across) = axis.Place(points, row);
            if (Tuning.Weight(alpha, across * across) is var w and > 1e-100)
            {
                double pull = w * (1 - (alpha * across * across)), leverage = w * (1 + (along * along)) / weight;
                double square = w * w * across * across / Math.Max(1 - leverage, 1e-10);
                (pulls1, pulls2) = (pulls1 + (pull * along), pulls2 + (pull * along * along));
                (squares0, squares1, squares2) = (squares0 + square, squares1 + (square * along), squares2 + (square * along * along));
                squaredLeverages += w * w * along * along * along * along;
            }
        }

        // At the fit, the pulls add up to this.
        double heightSensitivity = weight / (1 + alpha), centre = pulls1 / heightSensitivity;
        double angleSensitivity = Math.Max(
            pulls2 - (pulls1 * centre) - (heightSensitivity * thinness * thinness),
            LeastSensitivity * heightSensitivity * (1 - (thinness * thinness)));
        double angleVariance = squares2 - (2 * centre * squares1) + (centre * centre * squares0);
        double covariance = squares1 - (centre * squares0), heightOnAngle = angleVariance > 0 ? covariance / angleVariance : 0;
        double heightVariance = squares0 - (heightOnAngle * covariance);
        double pivot = axis.Along * (centre - (heightOnAngle * angleSensitivity / heightSensitivity));
        double df = fit.Counted(points) - 2, angleDf = Math.Min(df, (weight * weight / squaredLeverages) + 0.5);
        double turn = angleSensitivity > 0
            ? Distributions.StudentCritical(tail, angleDf) * thinness * Math.Sqrt(Math.Max(0, angleVariance)) / angleSensitivity
            : double.PositiveInfinity;
        double shift = Distributions.StudentCritical(tail, df) * axis.Across * Math.Sqrt(Math.Max(0, heightVariance)) / heightSensitivity;
        return new(
            Slopes(axis, turn).Times(1 / points.Stretch),
            points.Origin.X + axis.X + (pivot * axis.Cos),
            Estimate.Around(axis.Y + (pivot * axis.Sin), shift / Math.Abs(axis.Cos)).Times(1 / points.Stretch).Shifted(points.Origin.Y));
    }

    // An axis turned by φ has the score sin(2φ)/2, which is what the margin bounds.
    private static Estimate Slopes(in Axis axis, double margin)
    {
        (double sin, double cos) = Math.SinCos(0.5 * Math.Asin(2 * margin));
        double before = (axis.Cos * cos) + (axis.Sin * sin), after = (axis.Cos * cos) - (axis.Sin * sin);
        return before * after > 0
            ? new(axis.Sin / axis.Cos, ((axis.Sin * cos) - (axis.Cos * sin)) / before, ((axis.Sin * cos) + (axis.Cos * sin)) / after)
            : Estimate.Around(axis.Sin / axis.Cos, 0) with { Low = double.NegativeInfinity, High = double.PositiveInfinity };
    }
}
