using System.Numerics;
using Renyi.Core.Estimation.Kernel;

namespace Renyi.Core.Tests;

public class IterationTests
{
    [Fact]
    public void TheExponentialIsWithinEightUlps()
    {
        var random = new Random(1);
        double worst = Enumerable.Range(0, 200_000).Max(i =>
        {
            double power = -random.NextDouble() * (i % 2 == 0 ? 2 : 1000), exact = Math.Pow(2, power);
            return Math.Abs(Simd.Exp2(new(power), Vector<double>.One)[0] - exact) / (Math.BitIncrement(exact) - exact);
        });
        Assert.InRange(worst, 0, 8);
        Assert.Equal(1, Simd.Exp2(new(5.0), Vector<double>.Zero)[0]);
    }

    [Fact]
    public void TheRoughExponentialHasFourDigits() => Assert.All(Enumerable.Range(0, 5000), i =>
        Assert.InRange(Simd.RoughExp2(new(i / 7.0), new(-1.0))[0] / Math.Pow(2, -i / 7.0), 1 - 1e-4, 1 + 1e-4));

    [Theory]
    [InlineData(5, 0.2, 300)]
    [InlineData(25, 0.2, 300)]
    [InlineData(15, 0.5, 300)]
    [InlineData(60, 1, 100)]
    [InlineData(513, 0.3, 10)]
    [InlineData(40_001, 0.2, 1)]
    [InlineData(300_003, 0.2, 1)]
    public void NewtonEndsWhereThePlainStepDoes(int rows, double alpha, int count)
    {
        Pairs pairs = Pairs.Normal(rows, count).Map((row, x, y) => (x, row % 9 == 8 ? (2 * y) + 5 : y));
        Fit[] fits = pairs.FitAll(alpha, Start.Mle);
        Assert.All(Enumerable.Range(0, count), i => Close(Textbook.Fit(pairs[i], alpha), fits[i].Estimate.Theta(), 1e-8));
    }

    [SharedDataFact]
    public void NewtonShortensTheSlowClimbOnMeat()
    {
        Pairs meat = Files.Read("meat.csv");
        Fit fit = meat.Fit(0.5, Start.Mle);
        Close(Textbook.Fit(meat, 0.5), fit.Estimate.Theta(), 1e-8);
        Assert.InRange(fit.Iterations, 1, 125);
    }

    [Theory]
    [InlineData(0.2)]
    [InlineData(0.5)]
    [InlineData(0.8)]
    public void TheObjectiveNeverFalls(double alpha)
    {
        Pairs all = Pairs.Normal(30, 100).Map((row, x, y) => row < 4 ? (x + 4, y - 4) : (x, y));
        Assert.All(Enumerable.Range(0, all.Count).Select(i => all[i]), pairs =>
        {
            double[] heights = pairs.Use(samples =>
            {
                using var block = new SampleBlock(samples, new());
                block.Load(0);
                return Enumerable.Range(1, 25).Select(steps =>
                {
                    var climb = new PairClimb { At = Normals.From(pairs.Fit(0).Estimate) };
                    climb.Climb(block, alpha, Vector.Equals(Vector<long>.Indices, default), default, default, steps);
                    return Textbook.Objective(pairs, climb.At[0].Theta(), alpha);
                }).ToArray();
            });
            Assert.True(heights[^1] > heights[0]);
            Assert.All(heights.Zip(heights.Skip(1)), step => Assert.True(step.Second >= step.First - 1e-12));
        });
    }

    [Fact]
    public void ThePathStartsEachAlphaFromTheOneBelow()
    {
        Pairs pairs = Files.Synthetic;
        double[] alphas = [0.6, 0, 0.3];
        Fit[] Path(Start start) => pairs.Use(samples =>
        {
            var fits = new Fit[alphas.Length];
            FitPath.Run(samples, alphas, new(0, start), new(), (long i, in Fit fit) => fits[i] = fit);
            return fits;
        });
        Fit[] path = Path(Start.Mle);
        double[] middle = Textbook.Fit(pairs, 0.3);
        Close(middle, path[2].Estimate.Theta(), 1e-8);
        Close(Textbook.Fit(pairs, 0.6, middle), path[0].Estimate.Theta(), 1e-8);
        Assert.Equal(alphas.Select(alpha => pairs.Fit(alpha)), Path(Start.Robust));
    }

    [Fact]
    public void AGivenStartFindsItsOwnMaximum()
    {
        Pairs pairs = Pairs.Normal(30).Map((row, x, y) => row < 8 ? (x + 50, y) : (x, y));
        Fit fit = Fitter.Fit(pairs.X, pairs.Y, new(0.2, Start.Given, new(50, 0, 1, 1, 0)));
        Assert.Equal((Status.Minority, 8), (fit.Status, fit.Support));
        Close(Textbook.Fit(pairs, 0.2, [50, 0, 1, 1, 0]), fit.Estimate.Theta(), 1e-8);
        Assert.Equal(Cause.FarStart, Fitter.Fit(pairs.X, pairs.Y, new(0.2, Start.Given, new(1e4, 0, 1, 1, 0))).Cause);
    }
}
