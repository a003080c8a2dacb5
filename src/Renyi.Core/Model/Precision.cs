namespace Renyi.Core.Model;

/// <summary>The asymptotic covariance V/n of an estimate from n pairs.</summary>
public readonly struct Precision : IPrecision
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

    public Local Root(Local gradient) => new(
        LocationError * gradient.Shift1,
        LocationError * gradient.Shift2,
        commonScaleError * (gradient.Scale1 + gradient.Scale2),
        0.5 * ShapeError * (gradient.Scale1 - gradient.Scale2),
        ShapeError * gradient.Shear);
}
