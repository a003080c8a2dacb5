namespace Renyi.Core.Model;

/// <summary>The asymptotic covariance V/n of an estimate from n pairs.</summary>
public readonly struct Precision
{
    private readonly double commonScaleError;

    public Precision(long n, double alpha)
    {
        double a = 1 + Tuning.Checked(alpha), inflation = a * a / (1 + (2 * alpha));
        N = n;
        LocationError = inflation / Math.Sqrt(n);
        ShapeError = LocationError * Math.Sqrt(inflation);
        K = alpha * alpha / (4 * a * a);
        commonScaleError = ShapeError * Math.Sqrt(0.25 + K);
    }

    public long N { get; }

    /// <summary>√(cL/n), with cL = (1 + α)⁴/(1 + 2α)².</summary>
    public double LocationError { get; }

    /// <summary>√(cS/n), with cS = (1 + α)⁶/(1 + 2α)³.</summary>
    public double ShapeError { get; }

    /// <summary>k = α²/(4(1 + α)²).</summary>
    public double K { get; }

    /// <summary>Multiplies a gradient by a square root of V/n, so that dot products become covariances.</summary>
    public Local Root(Local gradient) => new(
        LocationError * gradient.Shift1,
        LocationError * gradient.Shift2,
        commonScaleError * (gradient.Scale1 + gradient.Scale2),
        0.5 * ShapeError * (gradient.Scale1 - gradient.Scale2),
        ShapeError * gradient.Shear);

    public double StandardError(Local gradient) => Root(gradient).Length;

    public void StandardErrors(in Normal at, Span<double> five)
    {
        for (int i = 0; i < 5; i++)
        {
            five[i] = StandardError(at.Gradient(i));
        }
    }

    /// <summary>Writes the 5 × 5 matrix.</summary>
    public void Covariance(in Normal at, Span<double> matrix)
    {
        Span<Local> roots = stackalloc Local[5];
        for (int i = 0; i < 5; i++)
        {
            roots[i] = Root(at.Gradient(i));
            for (int j = 0; j <= i; j++)
            {
                matrix[(5 * i) + j] = matrix[(5 * j) + i] = roots[i].Dot(roots[j]);
            }
        }
    }
}
