using Renyi.Core.Inference;
using Renyi.Core.Model;

namespace Renyi.Core.Agreement;

/// <summary>The line of y on x, held at the point where the errors of its height and its slope are uncorrelated.</summary>
/// <param name="Slope">Its interval is unbounded when the line may be vertical.</param>
/// <param name="PivotX">That point's x.</param>
/// <param name="Height">Its y.</param>
public readonly record struct DemingLine(Estimate Slope, double PivotX, Estimate Height)
{
    /// <summary>A far point of middling weight can cancel the whole of the bread. It is held to this share of the normal model's.</summary>
    private const double LeastBread = 0.2;

    public static DemingLine None => new(Estimate.None, double.NaN, Estimate.None);

    public Estimate At(double x) => Height.Plus(Slope.Times(x - PivotX));

    /// <summary>
    /// The errors are a sandwich, so they allow for residuals that grow with the level. A point's squared residual is divided by
    /// 1 − its leverage. When a few high levels decide the slope, its Student's t has only as many degrees of freedom.
    /// </summary>
    internal static DemingLine Of(in Points points, in AxisFit fit, double tail)
    {
        (Axis axis, double alpha, double weight, double thin) = (fit.Axis, fit.Alpha, fit.Weight, fit.Axis.Thinness);
        double firstMoment = 0, secondMoment = 0, crowding = 0;
        (double zz, double zzu, double zzuu) = (0, 0, 0);
        for (long row = 0; row < points.Rows; row++)
        {
            (double u, double z) = axis.Place(points, row);
            if (Tuning.Weight(alpha, z * z) is var w and > 1e-100)
            {
                double slope = w * (1 - (alpha * z * z)), square = w * w * z * z / Math.Max(1 - (w * (1 + (u * u)) / weight), 1e-10);
                (firstMoment, secondMoment, crowding) = (firstMoment + (slope * u), secondMoment + (slope * u * u), crowding + (w * w * u * u * u * u));
                (zz, zzu, zzuu) = (zz + square, zzu + (square * u), zzuu + (square * u * u));
            }
        }

        // At the fit, Σw(1 − αz²) and Σwz² both equal this.
        double bread = weight / (1 + alpha), centre = firstMoment / bread;
        double turnBread = Math.Max(secondMoment - (firstMoment * centre) - (bread * thin * thin), LeastBread * bread * (1 - (thin * thin)));
        double turnMeat = zzuu - (2 * centre * zzu) + (centre * centre * zz), shared = zzu - (centre * zz);
        double lean = turnMeat > 0 ? shared / turnMeat : 0, pivot = axis.Along * (centre - (lean * turnBread / bread));
        double df = fit.Counted(points) - 2, turnDf = Math.Min(df, (weight * weight / crowding) + 0.5);
        double turn = turnBread > 0 ? Distributions.StudentCritical(tail, turnDf) * thin * Math.Sqrt(Math.Max(0, turnMeat)) / turnBread : double.PositiveInfinity;
        double shift = Distributions.StudentCritical(tail, df) * axis.Across * Math.Sqrt(Math.Max(0, zz - (lean * shared))) / bread;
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
