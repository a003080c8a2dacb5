namespace Renyi.Core.Model;

/// <summary>The influence function of the estimator at a normal. NaN for a pair that is not finite.</summary>
public readonly struct Influence(Normal at, double alpha)
{
    private readonly double alpha = Tuning.Checked(alpha);

    /// <summary>The influence in whitened coordinates. Its dot product with a gradient is the influence on that quantity.</summary>
    public Local Of(double x, double y)
    {
        double weight = double.IsFinite(x) && double.IsFinite(y) ? Tuning.Weight(alpha, at.Distance(x, y)) : double.NaN;
        if (weight == 0)
        {
            return default;
        }
        (double z1, double z2) = at.Whiten(x, y);
        double a = 1 + alpha;
        return a * a * weight * new Local(z1, z2, ((a * z1 * z1) - 1) / 2, ((a * z2 * z2) - 1) / 2, a * z1 * z2);
    }

    /// <summary>Writes five values for each pair.</summary>
    public void OnParameters(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> influence)
    {
        ReadOnlySpan<Local> gradients = [at.Gradient(0), at.Gradient(1), at.Gradient(2), at.Gradient(3), at.Gradient(4)];
        for (int i = 0; i < x.Length; i++)
        {
            Local local = Of(x[i], y[i]);
            for (int j = 0; j < 5; j++)
            {
                influence[(5 * i) + j] = gradients[j].Dot(local);
            }
        }
    }
}
