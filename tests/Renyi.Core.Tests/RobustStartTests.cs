namespace Renyi.Core.Tests;

/// <summary>Quick versions of the runs in build/validate.</summary>
public class RobustStartTests
{
    private static readonly Dictionary<string, Func<int, double, double, (double, double)>> Patterns = new()
    {
        ["one cluster"] = (_, x, y) => (x + 12, y - 8),
        ["tight cluster"] = (_, x, y) => (20 + (x / 20), y / 20),
        ["opposite clusters"] = (row, x, y) => (x, y + (row % 2 == 0 ? 15 : -15)),
        ["three clusters"] = (row, x, y) => (x + (row % 3 * 40), y + (row % 3 == 1 ? 300 : -25)),
        ["scattered"] = (row, x, _) => (30 * Math.Cos(row + x), 30 * Math.Sin(row + x)),
        ["leverage"] = (_, x, y) => (x + 25, y + 15),
        ["wrong units"] = (_, x, y) => (x, 1000 * (y + 10)),
        ["codes"] = (row, x, y) => (row % 3 == 0 ? x : -999, row % 3 == 1 ? y : -999),
        ["fill in y"] = (_, x, _) => (x, 1e30),
        ["fill in both"] = (_, _, _) => (1e30, 1e30),
        ["mixed fills"] = (row, x, _) => row % 2 == 0 ? (double.MaxValue, double.MinValue) : (x, 9999),
    };

    public static TheoryData<string> PatternNames => [.. Patterns.Keys];

    [Theory]
    [MemberData(nameof(PatternNames))]
    public void FarOutliersAreIgnored(string pattern) => Assert.All([(20, 6), (25, 3), (100, 30), (600, 180)], design =>
    {
        (int rows, int outliers) = design;
        Pairs pairs = Pairs.Normal(rows, 20_000 / rows).Map((row, x, y) => row < outliers ? Patterns[pattern](row, x, y) : (x, y));
        Fit[] fits = pairs.FitAll();
        int ignored = Enumerable.Range(0, fits.Length).Count(i => fits[i].Status == Status.Ok
            && Enumerable.Range(i * rows, outliers).All(
                at => fits[i].Estimate.Distance(pairs.X[at], pairs.Y[at]) > Normal.OutlierDistance));
        Assert.InRange(ignored, 0.98 * fits.Length, fits.Length);
    });

    // So many rows are first searched on a part. The outliers come last, and may be too few to be in it.
    [Theory]
    [MemberData(nameof(PatternNames))]
    public void FarOutliersInAVeryLargeSampleAreIgnored(string pattern) => Assert.All([1, 90_000], outliers =>
    {
        const int Rows = 300_000;
        Pairs clean = Pairs.Normal(Rows), pairs = clean.Map((row, x, y) => row >= Rows - outliers ? Patterns[pattern](row, x, y) : (x, y));
        Normal expected = clean.Fit().Estimate, found = pairs.Fit().Estimate;
        Assert.All([found.SdX / expected.SdX, found.SdY / expected.SdY], ratio => Assert.InRange(ratio, 0.98, 1.02));
    });

    [Theory]
    [InlineData(15)]
    [InlineData(20)]
    [InlineData(50)]
    public void CleanDataKeepsTheFitFromTheMoments(int rows)
    {
        Pairs pairs = Pairs.Normal(rows, 20_000);
        int changed = pairs.FitAll().Zip(pairs.FitAll(start: Start.Mle)).Count(fits => fits.First.Estimate != fits.Second.Estimate);
        Assert.InRange(changed, 0, 0.005 * pairs.Count);
    }

    [SharedDataFact]
    public void BlinkGetsTheSensibleFit()
    {
        Close(0.056, Files.Read("blink.csv").Fit().Estimate.Rho, 5e-4);
        Close(0.02, Files.Read("blink.csv").Fit(0.5).Estimate.Rho, 5e-3);
    }

    [SharedDataFact]
    public void RealDataNeverGivesAQuietMinorityFit() => Assert.All(Directory.GetFiles(Files.SharedData, "*.csv"), file =>
    {
        Pairs pairs = file.EndsWith("cork.csv", StringComparison.Ordinal) ? Files.Cork : Files.Read(Path.GetFileName(file));
        Assert.Equal(Status.Ok, pairs.Fit().Status);
        Assert.All(Enumerable.Range(0, 101).Select(k => pairs.Fit(k / 100.0)), fit =>
        {
            int support = pairs.X.Zip(pairs.Y).Count(pair => Textbook.Distance(fit.Estimate.Theta(), pair.First, pair.Second) <= 13.8155);
            Assert.Equal(!fit.HasEstimate ? Status.Collapsed : support >= (fit.N + 3) / 2 ? Status.Ok : Status.Minority, fit.Status);
        });
    });
}
