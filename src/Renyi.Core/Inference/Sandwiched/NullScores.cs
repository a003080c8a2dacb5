namespace Renyi.Core.Inference.Sandwiched;

/// <summary>What a sandwich statistic is of. The value is the number of variables fitted.</summary>
internal enum Quantity
{
    Mean = 1,
    Correlation = 2,
}

/// <summary>
/// The distribution of a sandwich statistic T in normal samples with no outlier flagged. T is affine invariant, so this depends on
/// n and α alone, and build/calibrate has tabulated it. The table maps a rough normal score of T, which has a closed form, to the
/// true one. That map is nearly the identity, so it interpolates well, and past its end it goes on as a line through 0.
/// </summary>
internal readonly partial struct NullScores
{
    /// <summary>Each row has the true scores, in 1/Unit, at the rough ones Spacing, 2 Spacing, and so on.</summary>
    public const int Points = 20;

    public const double Spacing = 0.5, Unit = 4000;

    private readonly Quantity quantity;
    private readonly double df, towardsLarger, towardsHigher;
    private readonly int row;
    private readonly bool isPastLargest;

    public NullScores(Quantity quantity, long n, double alpha)
    {
        (this.quantity, df) = (quantity, Math.Max(1, n - (int)quantity));
        int size = 0, tuning = 0;
        while (size < Sizes.Length - 1 && Sizes[size + 1] <= n)
        {
            size++;
        }
        while (tuning < Alphas.Length - 2 && Alphas[tuning + 1] <= alpha)
        {
            tuning++;
        }

        // Linear in 1/n, at the end towards the limit, where the rough score is the true one.
        isPastLargest = size == Sizes.Length - 1;
        towardsLarger = Math.Max(0, (1 - ((double)Sizes[size] / n)) / (isPastLargest ? 1 : 1 - ((double)Sizes[size] / Sizes[size + 1])));
        towardsHigher = (alpha - Alphas[tuning]) / (Alphas[tuning + 1] - Alphas[tuning]);
        row = (((((int)quantity - 1) * Sizes.Length) + size) * Alphas.Length) + tuning;
    }

    public static ReadOnlySpan<int> Sizes => [4, 5, 6, 7, 8, 9, 10, 11, 12, 14, 16, 18, 20, 23, 27, 32, 40, 50, 70, 100, 200, 400];

    public static ReadOnlySpan<double> Alphas => [0, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.85, 1];

    /// <summary>The T whose rough score is this. For a mean that is Wallace's score of Student's t; for a correlation, the same of Pearson's t.</summary>
    public static double AtRoughScore(Quantity quantity, double df, double rough)
    {
        double slope = Math.Sqrt(ExpLessOne(rough * rough / df));
        return Math.Sqrt(df) * (quantity == Quantity.Mean ? slope : Math.Asinh(slope));
    }

    /// <summary>The z at which the normal has the same upper tail as T has at this value, which is not negative.</summary>
    public double Score(double statistic)
    {
        double position = Rough(statistic) / Spacing;
        if (!(position < Points))
        {
            return At(Points) * position / Points;
        }
        double below = At((int)position);
        return below + ((position - (int)position) * (At((int)position + 1) - below));
    }

    /// <summary>The inverse of <see cref="Score"/>.</summary>
    public double Statistic(double score)
    {
        double below = 0;
        for (int point = 1; point <= Points; point++)
        {
            double above = At(point);
            if (score < above)
            {
                return AtRoughScore(quantity, df, Spacing * (point - ((above - score) / (above - below))));
            }
            below = above;
        }
        return AtRoughScore(quantity, df, Spacing * Points * score / below);
    }

    // .NET's ExpM1 and LogP1 are the plain formulas, which lose the digits of a small argument.
    private static double ExpLessOne(double x) => x < 1e-4 ? x * (1 + (x * (0.5 + (x / 6)))) : Math.Exp(x) - 1;

    private static double LogOfOnePlus(double x) => x < 1e-4 ? x * (1 - (x * (0.5 - (x / 3)))) : Math.Log(1 + x);

    private double Rough(double statistic)
    {
        double scaled = statistic / Math.Sqrt(df), slope = quantity == Quantity.Mean ? scaled : Math.Sinh(scaled);
        return Math.Sqrt(df * LogOfOnePlus(slope * slope));
    }

    private double At(int point)
    {
        if (point == 0)
        {
            return 0;
        }
        double smaller = AcrossAlphas(row, point), larger = isPastLargest ? Spacing * point : AcrossAlphas(row + Alphas.Length, point);
        return smaller + (towardsLarger * (larger - smaller));
    }

    private double AcrossAlphas(int first, int point)
    {
        double lower = Table[(first * Points) + point - 1], higher = Table[((first + 1) * Points) + point - 1];
        return (lower + (towardsHigher * (higher - lower))) * (1 / Unit);
    }
}
