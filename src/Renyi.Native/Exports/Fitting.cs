using System.Runtime.InteropServices;
using Renyi.Core.Estimation;
using Renyi.Core.Execution;
using Renyi.Core.Model;
using Renyi.Native.Structs;

namespace Renyi.Native.Exports;

/// <summary>Fitting.</summary>
public static unsafe class Fitting
{
    /// <summary>
    /// Fits every sample. One that fails does not stop the rest. Returns the first status that has no estimate; else
    /// RENYI_STATUS_MINORITY if any fit has that; else RENYI_STATUS_OK.
    /// </summary>
    /// <param name="samples">in, 1</param>
    /// <param name="options">in, 1, or NULL</param>
    /// <param name="fits">out, n_samples</param>
    [UnmanagedCallersOnly(EntryPoint = "renyi_fit")]
    [return: C99Type("renyi_status")]
    public static Status FitSamples(
        [C99Type("const renyi_samples*")] Samples* samples, [C99Type("const renyi_options*")] Options* options,
        [C99Type("renyi_fit_result*")] FitResult* fits) => Guard.Run(() =>
    {
        StructArray<FitResult> results = Guard.Array(fits);
        StridedSamples source = Samples.Read(samples);
        Job job = Options.Job(options);
        job.Plan((double)source.Count * source.Rows);
        bool allOk = true;
        Fitter.FitAll(source, Options.Settings(options), job, (long i, in Fit fit) =>
        {
            results.Set(i, fit);
            if (fit.Status != Status.Ok)
            {
                allOk = false;
            }
        });
        return allOk ? Status.Ok : results.Overall(source.Count);
    });

    /// <summary>
    /// Fits one sample at each alpha of a grid, given in any order. With the robust start each fit is that of
    /// renyi_fit. Otherwise each starts from the fit at the alpha below: the paper's Algorithm 1. Returns as renyi_fit.
    /// </summary>
    /// <param name="samples">in, 1, with n_samples 1</param>
    /// <param name="alphas">in, n_alphas</param>
    /// <param name="options">in, 1, or NULL; its alpha is not used</param>
    /// <param name="fits">out, n_alphas</param>
    [UnmanagedCallersOnly(EntryPoint = "renyi_fit_path")]
    [return: C99Type("renyi_status")]
    public static Status FitAlongPath(
        [C99Type("const renyi_samples*")] Samples* samples, [C99Type("const double*")] double* alphas, long nAlphas,
        [C99Type("const renyi_options*")] Options* options, [C99Type("renyi_fit_result*")] FitResult* fits) => Guard.Run(() =>
    {
        StructArray<FitResult> results = Guard.Array(fits);
        FitPath.Run(
            Samples.ReadOne(samples), Grid(alphas, nAlphas), Options.Settings(options), Options.Job(options), FitResult.Sink(results));
        return results.Overall(nAlphas);
    });

    /// <summary>
    /// Chooses alpha from a grid by the iterated Warwick-Jones criterion, among majority fits. Returns the status of
    /// the selected fit, which is not RENYI_STATUS_OK only when the grid has no majority fit.
    /// </summary>
    /// <param name="samples">in, 1, with n_samples 1</param>
    /// <param name="alphas">in, n_alphas; usually 0 to 1 by 0.05</param>
    /// <param name="pilot">the alpha of the first pilot, usually 0.5; without a majority fit there, the nearest that has one</param>
    /// <param name="standardize">not 0 to measure in the first pilot's standard deviations, as is usual</param>
    /// <param name="options">in, 1, or NULL; its alpha is not used</param>
    /// <param name="fits">out, n_alphas</param>
    /// <param name="criterion">out, n_alphas: against the last pilot; NaN where there is no majority fit</param>
    /// <param name="selected">out, 1: an index into the grid</param>
    [UnmanagedCallersOnly(EntryPoint = "renyi_select_alpha")]
    [return: C99Type("renyi_status")]
    public static Status SelectAlpha(
        [C99Type("const renyi_samples*")] Samples* samples, [C99Type("const double*")] double* alphas, long nAlphas, double pilot,
        int standardize, [C99Type("const renyi_options*")] Options* options, [C99Type("renyi_fit_result*")] FitResult* fits,
        double* criterion, long* selected) => Guard.Run(() =>
    {
        StructArray<FitResult> results = Guard.Array(fits);
        Guard.NotNull(criterion);
        Guard.NotNull(selected);
        *selected = AlphaSelection.Run(
            Samples.ReadOne(samples), Grid(alphas, nAlphas), pilot, standardize != 0, Options.Settings(options), Options.Job(options),
            FitResult.Sink(results), new(criterion, (int)nAlphas));
        return results[*selected].Status;
    });

    /// <summary>
    /// What each fit made of each row, sample after sample. An outlier has a squared distance above 13.8155, the 0.999
    /// point of chi-squared. Missing pairs, and samples without a fit, get NaN and are not outliers.
    /// </summary>
    /// <param name="samples">in, 1: as they were fitted, or the call returns RENYI_STATUS_DATA_CHANGED</param>
    /// <param name="fits">in, n_samples</param>
    /// <param name="options">in, 1, or NULL; only threads and progress are used</param>
    /// <param name="weights">out, n_samples * n_rows, or NULL</param>
    /// <param name="distances">out, n_samples * n_rows, or NULL: squared Mahalanobis distances</param>
    /// <param name="outliers">out, n_samples * n_rows, or NULL: 1 or 0</param>
    [UnmanagedCallersOnly(EntryPoint = "renyi_weights")]
    [return: C99Type("renyi_status")]
    public static Status Weights(
        [C99Type("const renyi_samples*")] Samples* samples, [C99Type("const renyi_fit_result*")] FitResult* fits,
        [C99Type("const renyi_options*")] Options* options, double* weights, double* distances, byte* outliers) => Guard.Run(() =>
    {
        Func<long, Fit> given = FitResult.Reader(fits);
        RowWeights.Compute(Samples.Read(samples), given, new(weights, distances, outliers), Options.Job(options));
        return Status.Ok;
    });

    /// <summary>The asymptotic covariance of each fit's params, V/n, and the standard errors. NaN without a fit.</summary>
    /// <param name="fits">in, count</param>
    /// <param name="covariances">out, 25 * count, or NULL</param>
    /// <param name="standardErrors">out, 5 * count, or NULL</param>
    [UnmanagedCallersOnly(EntryPoint = "renyi_fit_covariance")]
    [return: C99Type("renyi_status")]
    public static Status FitCovariance(
        [C99Type("const renyi_fit_result*")] FitResult* fits, long count, double* covariances, double* standardErrors) => Guard.Run(() =>
    {
        Func<long, Fit> given = FitResult.Reader(fits);
        Guard.Length(count, 1, Limit.Samples);
        for (long i = 0; i < count; i++)
        {
            Fit fit = given(i);
            WriteErrors(fit.Precision, fit.Estimate, i, covariances, standardErrors);
        }
        return Status.Ok;
    });

    internal static void WriteErrors<T>(T precision, in Normal at, long sample, double* covariances,
        double* standardErrors) where T : IPrecision
    {
        if (covariances != null)
        {
            precision.Covariance(at, new(covariances + (25 * sample), 25));
        }
        if (standardErrors != null)
        {
            precision.StandardErrors(at, new(standardErrors + (5 * sample), 5));
        }
    }

    private static ReadOnlySpan<double> Grid(double* alphas, long count)
    {
        Require(count is >= 1 and <= Limit.Grid, Status.BadGrid);
        return new(Guard.NotNull(alphas), (int)count);
    }
}
