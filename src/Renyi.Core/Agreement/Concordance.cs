using Renyi.Core.Inference;
using Renyi.Core.Model;

namespace Renyi.Core.Agreement;

/// <summary>
/// Lin's coefficient, of the normal whose principal axes are a line's fit with equal errors, so that high magnitudes keep their weight.
/// Its Fisher's z is half the log of (var(x + y) + μ²)/(var(x − y) + μ²), with μ the mean of x − y.
/// </summary>
internal static class Concordance
{
    /// <summary>
    /// At α = 0 the error of z is Lin's. Otherwise it is the larger of the normal model's and the sandwich, which few pairs understate.
    /// </summary>
    public static Estimate Of(in Points points, in AxisFit fit, double tail)
    {
        // All in units of the spread along the line.
        (Axis axis, double alpha, double thin) = (fit.Axis, fit.Alpha, fit.Axis.Thinness);
        double p = axis.Cos + axis.Sin, q = axis.Cos - axis.Sin;
        double mean = (points.Origin.X - points.Origin.Y + (axis.X - axis.Y)) / axis.Along;
        double sum = (p * p) + (q * q * thin * thin) + (mean * mean), difference = (q * q) + (p * p * thin * thin) + (mean * mean);

        // A point's influence on z is w/Σw times these multiples of u² − 1, z² − c, uz, u and z.
        double c = 1 / (1 + alpha), onMean = mean * ((1 / sum) - (1 / difference));
        double ofUU = 0.5 * ((p * p / sum) - (q * q / difference));
        double ofZZ = 0.5 * thin * thin * ((q * q / sum) - (p * p / difference)) / (c * c);
        double ofUZ = p * q * thin * ((1 / sum) + (1 / difference)) / c, ofU = onMean * q, ofZ = -onMean * p * thin / c;
        double sandwich = 0;
        for (long row = 0; alpha > 0 && row < points.Rows; row++)
        {
            (double u, double z) = axis.Place(points, row);
            if (Tuning.Weight(alpha, z * z) is var w and > 1e-100)
            {
                double influence =
                    w / fit.Weight * ((ofUU * ((u * u) - 1)) + (ofZZ * ((z * z) - c)) + (ofUZ * u * z) + (ofU * u) + (ofZ * z));
                sandwich += influence * influence;
            }
        }

        // Under the squared weights z has this variance.
        double v = 1 / (1 + (2 * alpha));
        double model = Math.Sqrt(v) / c
            * ((2 * ofUU * ofUU) + (ofU * ofU) + (v * ((ofUZ * ofUZ) + (ofZ * ofZ)))
                + (ofZZ * ofZZ * ((3 * v * v) - (2 * c * v) + (c * c))));
        long n = fit.Counted(points);
        var fisher = Estimate.Around(
            0.5 * Math.Log(sum / difference), Distributions.NormalCritical(tail) * Math.Sqrt(Math.Max(model, n * sandwich) / (n - 2)));
        return new(Math.Tanh(fisher.Value), Math.Tanh(fisher.Low), Math.Tanh(fisher.High));
    }
}
