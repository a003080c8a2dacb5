namespace Renyi.Core.Model;

/// <summary>
/// A vector in whitened coordinates about a normal: μ moves by L(Shift1, Shift2), and L by L[Scale1, 0; Shear, Scale2].
/// There the estimator's covariance is that of the standard normal, so nothing cancels as ρ nears 1.
/// </summary>
public readonly record struct Local(double Shift1, double Shift2, double Scale1, double Scale2, double Shear)
{
    /// <summary>The Euclidean length, without overflow.</summary>
    public double Length
    {
        get
        {
            double square = Dot(this);
            return square is > 1e-280 and < 1e280
                ? Math.Sqrt(square)
                : double.Hypot(double.Hypot(double.Hypot(Shift1, Shift2), double.Hypot(Scale1, Scale2)), Shear);
        }
    }

    public static Local operator +(Local a, Local b) =>
        new(a.Shift1 + b.Shift1, a.Shift2 + b.Shift2, a.Scale1 + b.Scale1, a.Scale2 + b.Scale2, a.Shear + b.Shear);

    public static Local operator -(Local a, Local b) => a + (-1 * b);

    public static Local operator *(double k, Local a) => new(k * a.Shift1, k * a.Shift2, k * a.Scale1, k * a.Scale2, k * a.Shear);

    public double Dot(Local b) => (Shift1 * b.Shift1) + (Shift2 * b.Shift2) + (Scale1 * b.Scale1) + (Scale2 * b.Scale2) + (Shear * b.Shear);
}
