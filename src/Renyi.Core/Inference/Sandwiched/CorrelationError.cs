using Renyi.Core.Model;

namespace Renyi.Core.Inference.Sandwiched;

/// <summary>
/// The standard error, on Fisher's scale, of the correlation between any two linear combinations of x and y. If those lie at the
/// angles a and b in whitened coordinates, a pair's influence is cos(a + b)(s₁₁ − s₂₂)/2 + sin(a + b)s₁₂, where Σ moves by LSLᵀ.
/// So three numbers of the sandwich serve them all.
/// </summary>
internal readonly struct CorrelationError
{
    /// <summary>A sandwich under this share of the model's error is taken for bad luck, which would make the tail very heavy.</summary>
    private const double LeastShare = 0.6;

    /// <summary>
    /// A sandwich well above the model's error marks a skewed bulk, where it is still too small. Past this share it is raised by
    /// this power of the excess, which takes a 5% test of variances on 100 lognormal pairs from 6.5% to 5%.
    /// </summary>
    private const double UsualShare = 1.15, Growth = 0.35;

    private readonly Quantities products;
    private readonly double model;
    private readonly long counted;

    public CorrelationError(in Evidence evidence)
    {
        counted = Counted(evidence);
        (products, model) = (evidence.Errors, new Precision(counted, evidence.Alpha).ShapeError);
    }

    private CorrelationError(long n) => (products, model, counted) = (new(1, 0, 1), 1, n);

    /// <summary>The bias of Fisher's z, over ρ. With it taken out, the null distribution at ρ = 0 serves every ρ.</summary>
    public double Bias => 0.5 / (counted - 1);

    /// <summary>An error of 1 in every direction, which leaves a statistic on Fisher's scale.</summary>
    public static CorrelationError Unit(long n) => new(n);

    public static long Counted(in Evidence evidence) => evidence.Alpha == 0 ? evidence.N : Math.Max(evidence.Support, 3);

    /// <summary>
    /// How far an error goes from the model's to the sandwich, which few pairs cannot estimate: at n = 6 it costs a third of the power.
    /// A sandwich above the model's protects the level, and is believed from 20 pairs. One below only adds noise, until 40.
    /// </summary>
    public static double Trust(long counted, double share) => Math.Clamp((counted - 5) / (share > 1 ? 15.0 : 35.0), 0, 1);

    public static Local Gradient(double cos, double sin) => new(0, 0, cos, -cos, sin);

    public static Quantities Products(in Sandwich sandwich)
    {
        Local along = sandwich.Root(Gradient(1, 0)), across = sandwich.Root(Gradient(0, 1));
        return new(along.Dot(along), along.Dot(across), across.Dot(across));
    }

    /// <summary>Takes the cosine and sine of a + b.</summary>
    public double At(double cos, double sin)
    {
        double variance = (cos * ((cos * products.First) + (2 * sin * products.Second))) + (sin * sin * products.Third);
        double share = Math.Sqrt(Math.Max(variance / (model * model), LeastShare * LeastShare));
        share *= share > UsualShare ? Math.Pow(share / UsualShare, Growth) : 1;
        double trust = Trust(counted, share);
        return model * (trust == 1 ? share : Math.Pow(share, trust));
    }
}
