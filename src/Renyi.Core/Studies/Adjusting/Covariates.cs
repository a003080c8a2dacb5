namespace Renyi.Core.Studies.Adjusting;

/// <summary>
/// The caller's covariates, one after another. One with categories holds the number of each row's category; NaN is missing in any.
/// </summary>
public readonly unsafe struct Covariates
{
    /// <summary>The groups, the numbers, and the others' categories after their first.</summary>
    public const int MostTerms = 200;

    private readonly double* values;
    private readonly long* categories;
    private readonly long rows;

    /// <summary>Without categories, all are numbers.</summary>
    public Covariates(double* values, long* categories, int count, long rows)
    {
        this.values = values;
        this.categories = categories;
        (Count, this.rows) = (count, rows);
        for (int covariate = 0; categories != null && covariate < count; covariate++)
        {
            Require(categories[covariate] >= 0, Status.BadCovariate);
            Require(categories[covariate] <= MostTerms, Status.TooManyTerms);
        }
    }

    public int Count { get; }

    internal double this[long row, int covariate] => values[(covariate * rows) + row];

    /// <summary>0 for a number.</summary>
    internal int Categories(int covariate) => categories == null ? 0 : (int)categories[covariate];

    internal int Terms(int covariate) => Categories(covariate) == 0 ? 1 : Categories(covariate) - 1;

    /// <summary>The covariate of each term, in order.</summary>
    internal int[] Owners(long groups)
    {
        Covariates all = this;
        int[] owners = [.. Enumerable.Range(0, Count).SelectMany(covariate => Enumerable.Repeat(covariate, all.Terms(covariate)))];
        Require(groups + owners.Length <= MostTerms, Status.TooManyTerms);
        Require((groups + owners.Length) * rows <= Limit.StudyCells, Status.TooLarge);
        return owners;
    }

    internal bool AreComplete(long row)
    {
        bool areComplete = true;
        for (int covariate = 0; covariate < Count; covariate++)
        {
            double value = this[row, covariate];
            areComplete &= !double.IsNaN(value);
            int count = Categories(covariate);
            Require(count == 0 || double.IsNaN(value) || (value >= 0 && value < count && double.IsInteger(value)), Status.BadCovariate);
        }
        return areComplete;
    }
}
