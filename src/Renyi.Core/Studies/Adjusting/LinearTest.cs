using System.Numerics;
using Renyi.Core.Estimation.Univariate;
using Renyi.Core.Execution;
using Renyi.Core.Inference;
using Renyi.Core.Inference.Weighted;
using static Renyi.Core.Estimation.Kernel.Simd;
using static Renyi.Core.Studies.Adjusting.InverseRoot;

namespace Renyi.Core.Studies.Adjusting;

/// <summary>
/// Tests some sums of a regression's coefficients. Every subject is weighed alike, by its residual from the nearest fit that obeys the
/// null, and keeps its full weight as far as the two fits differ. One more step of least squares, with those weights, is then judged
/// by the HC2 variance or by a pooled one. At α = 0 and without covariates that is Welch's test, or Student's.
/// </summary>
internal sealed unsafe class LinearTest(Regression fit, double[][] sums, bool pools, Job job) : ILaneTest, IDisposable
{
    /// <summary>
    /// A subject with a leverage this near 1 is fitted exactly, as is the only one of a category, and shows no error of its own.
    /// </summary>
    private const double LeastFree = 1e-8;

    /// <summary>In standard deviations. Products of it with a wild covariate stay finite.</summary>
    private const double Farthest = 1e30;

    private readonly Design design = fit.Last.Design;
    private readonly LeastSquares again = new(fit.Last.Design, job);

    /// <summary>Of the first sum, under the weights of the last null.</summary>
    public double Error { get; private set; } = double.NaN;

    public void Run(scoped ReadOnlySpan<double> places, scoped Span<Statistic> statistics) => statistics[0] = At([places[0]]);

    /// <summary>Against the null that puts each sum this far above its estimate.</summary>
    public Statistic At(double[] places)
    {
        places = Array.ConvertAll(places, place => Math.Clamp(place, -Farthest, Farthest));
        WeighUnder(places);
        if (!again.Fit(fit.Last.Residuals))
        {
            return new(StatisticKind.T, double.NaN, double.NaN);
        }
        double[][] loadings = Array.ConvertAll(sums, again.Root.Solve);
        double pooledDf = FindVariances();
        var root = new InverseRoot(Triangle(sums.Length, (i, j) => Covariance(loadings[i], loadings[j])));
        double[] scores = root.Times([.. sums.Select((sum, i) => Dot(sum, again.Step) - places[i])]);
        (int count, double square, Error) = (sums.Length, root.RepeatedColumn < 0 ? Dot(scores, scores) : double.NaN, 1 / root.Rows[0][0]);

        // Welch's rule, as Johansen extends it to a linear model.
        double doubt = pools
            ? 0
            : Doubt(Array.ConvertAll(root.Rows, row => Combined(loadings, row, design.Columns))) / (count * (count + 2));
        double df = pools ? pooledDf : 1 / (3 * doubt);
        return count == 1
            ? Statistic.Student(Math.CopySign(Math.Sqrt(square), scores[0]), df, -places[0])
            : new(StatisticKind.F, square / count / (1 + (2 * (count - 1) * doubt)), count, df);
    }

    public void Dispose() => again.Dispose();

    // The reach is the root mean square of how far the null moves the subjects that it moves: half the gap of two like arms.
    private void WeighUnder(double[] places)
    {
        double[][] pulls = Array.ConvertAll(sums, fit.Last.Root.Solve);
        double[] move =
            Combined(pulls, new InverseRoot(Triangle(sums.Length, (i, j) => Dot(sums[i], pulls[j]))).Solve(places), design.Columns);
        Lanes squares = default, fourths = default;
        for (long at = 0; at < design.Vectors; at++)
        {
            Lanes moved = LeastSquares.Times(move, design.Row(at)), weighted = fit.Last.Weights[at] * moved * moved;
            (again.Weights[at], squares, fourths) =
                (fit.Last.Residuals[at] - moved, squares + weighted, MulAdd(weighted * moved, moved, fourths));
        }
        double reach = Vector.Sum(squares) > 0 ? Math.Sqrt(Vector.Sum(fourths) / Vector.Sum(squares)) : 0;
        again.Weigh(again.Weights, Dispute.Rate(fit.Alpha, 2 * reach / fit.Sd) / (fit.Sd * fit.Sd), reach);
    }

    /// <summary>Puts each subject's variance in place of its residual, and returns the degrees of freedom of the pooled one.</summary>
    private double FindVariances()
    {
        Lanes weight = default, squaredWeight = default, squares = default, free = default;
        for (long at = 0; at < design.Vectors; at++)
        {
            Lanes w = again.Weights[at], weighted = w * again.Residuals[at];
            (weight, squaredWeight, squares) = (weight + w, MulAdd(w, w, squaredWeight), MulAdd(weighted, weighted, squares));
            free += w * w * (Lanes.One - again.Leverages[at]);
        }
        Lanes pooled = All(Vector.Sum(squares) / Vector.Sum(free));
        for (long at = 0; at < design.Vectors; at++)
        {
            Lanes r = again.Residuals[at], left = Lanes.One - again.Leverages[at];
            again.Residuals[at] = pools ? pooled : Select(Above(left, LeastFree), r * r / left, pooled);
        }
        return Math.Max(1, Math.Pow(Vector.Sum(weight) / Vector.Sum(squaredWeight), 2) * Vector.Sum(free));
    }

    private double Covariance(double[] first, double[] second)
    {
        job.Poll();
        Lanes sum = default;
        for (long at = 0; at < design.Vectors; at++)
        {
            Lanes w = again.Weights[at], loading = w * LeastSquares.Times(first, design.Row(at));
            sum = MulAdd(loading * (first == second ? loading : w * LeastSquares.Times(second, design.Row(at))), again.Residuals[at], sum);
        }
        return Vector.Sum(sum);
    }

    // Each group's share of the variance, squared and over its degrees of freedom. The loadings are those of uncorrelated sums of variance
    // 1.
    private double Doubt(double[][] loadings)
    {
        double doubt = 0;
        for (int group = 0; group < design.Groups; group++)
        {
            Lanes share = default, squares = default, fourths = default;
            for (long at = design.FirstVector(group); at < design.FirstVector(group + 1); at++)
            {
                Lanes square = default;
                foreach (double[] each in loadings)
                {
                    Lanes loading = again.Weights[at] * LeastSquares.Times(each, design.Row(at));
                    square = MulAdd(loading, loading, square);
                }
                (share, squares, fourths) = (MulAdd(square, again.Residuals[at], share), squares + square, MulAdd(square, square, fourths));
            }
            double df = Math.Pow(Vector.Sum(squares), 2) / Vector.Sum(fourths) * again.Spreads[group].Free / again.Spreads[group].Weight;
            doubt += Math.Pow(Vector.Sum(share), 2) / double.MaxNumber(df, 1);
        }
        return doubt;
    }
}
