using System.Runtime.InteropServices;
using Renyi.Core.Estimation;
using Renyi.Core.Inference;
using Renyi.Core.Simulation;
using Renyi.Native.Structs;

namespace Renyi.Native.Exports;

/// <summary>Simulation and power.</summary>
public static unsafe class Simulating
{
    /// <summary>Draws the samples numbered first to first + count - 1.</summary>
    /// <param name="scenario">in, 1</param>
    /// <param name="options">in, 1, or NULL; only threads and progress are used</param>
    /// <param name="x">out, count * n: sample after sample</param>
    /// <param name="y">out, count * n</param>
    [UnmanagedCallersOnly(EntryPoint = "renyi_draw")]
    public static Status Draw(
        [Const] Scenario* scenario, long first, long count, [Const] Options* options, double* x, double* y) => Guard.Run(() =>
    {
        Read(scenario, first, count).DrawAll(Guard.NotNull(x), Guard.NotNull(y), Options.Job(options));
        return Status.Ok;
    });

    /// <summary>
    /// Fits the samples that renyi_draw would give, and tests them if asked. A sample that fails shows in its own
    /// status alone. A calibrated test of fits from a given start takes that start for the truth.
    /// To simulate the default tests of renyi_test_samples, here and in renyi_sample_size, name RENYI_METHOD_SANDWICH.
    /// </summary>
    /// <param name="scenario">in, 1</param>
    /// <param name="options">in, 1, or NULL</param>
    /// <param name="testOptions">in, 1; or NULL for fits alone, with results and power NULL too</param>
    /// <param name="significanceLevel">between 0 and 1, for power</param>
    /// <param name="fits">out, count, or NULL</param>
    /// <param name="results">out, count, or NULL</param>
    /// <param name="power">out, 1, or NULL</param>
    [UnmanagedCallersOnly(EntryPoint = "renyi_simulate")]
    public static Status Simulate(
        [Const] Scenario* scenario, long first, long count, [Const] Options* options, [Const] TestOptions* testOptions,
        double significanceLevel, FitResult* fits, TestResult* results, PowerResult* power) => Guard.Run(() =>
    {
        bool storesFits = Guard.SizedOrNull(fits) != null;
        bool storesTests = Guard.SizedOrNull(results) != null;
        bool countsRejections = Guard.SizedOrNull(power) != null;
        SimulatedSamples source = Read(scenario, first, count);
        Require(count <= Limit.Samples || !(storesFits || storesTests), Status.TooLarge);
        Require(testOptions != null || (storesFits && !storesTests && !countsRejections), Status.NullPointer);
        var experiment = new Experiment(Options.Settings(options), testOptions == null ? null : TestOptions.Read(testOptions), significanceLevel)
        {
            OnFit = storesFits ? (long i, in Fit fit) => fits[i].Write(fit) : null,
            OnTest = storesTests ? (long i, in TestOutcome outcome) => results[i].Write(outcome) : null,
        };
        Rejections rejections = experiment.Run(source, Options.Job(options));
        if (countsRejections)
        {
            power->Write(rejections);
        }
        return Status.Ok;
    });

    /// <summary>Joins the counts from parts of one simulation that ran apart.</summary>
    /// <param name="parts">in, count</param>
    /// <param name="total">out, 1</param>
    [UnmanagedCallersOnly(EntryPoint = "renyi_pool_power")]
    public static Status PoolPower([Const] PowerResult* parts, long count, PowerResult* total) => Guard.Run(() =>
    {
        Guard.Sized(total);
        Guard.Length(count, 1, Limit.Samples);
        Rejections sum = new(Guard.Sized(parts)->N, 0, 0, 0);
        for (long i = 0; i < count; i++)
        {
            sum = sum.Plus(Guard.Sized(parts + i)->Read());
        }
        total->Write(sum);
        return Status.Ok;
    });

    /// <summary>
    /// Searches for the n at which the simulated power first reaches the wanted one. When max_n pairs fall short, it
    /// returns RENYI_STATUS_POWER_NOT_REACHED, and result holds the power at max_n.
    /// </summary>
    /// <param name="scenario">in, 1; its n is not used</param>
    /// <param name="options">in, 1, or NULL</param>
    /// <param name="testOptions">in, 1</param>
    /// <param name="result">out, 1: the n found, and its power</param>
    /// <param name="nStandardError">out, 1: the approximate Monte Carlo standard error of that n</param>
    [UnmanagedCallersOnly(EntryPoint = "renyi_sample_size")]
    public static Status FindSampleSize(
        [Const] Scenario* scenario, long nSimulations, [Const] Options* options, [Const] TestOptions* testOptions,
        double significanceLevel, double wantedPower, long maxN, PowerResult* result, double* nStandardError) => Guard.Run(() =>
    {
        Guard.Sized(result);
        Guard.NotNull(nStandardError);
        var experiment = new Experiment(Options.Settings(options), TestOptions.Read(testOptions), significanceLevel);
        var found = SampleSize.Find(experiment, Scenario.Read(scenario), nSimulations, wantedPower, maxN, Options.Job(options));
        result->Write(found.Rejections);
        *nStandardError = found.StandardError;
        return found.Rejections.Rate >= wantedPower ? Status.Ok : Status.PowerNotReached;
    });

    private static SimulatedSamples Read(Scenario* scenario, long first, long count) =>
        new(Scenario.Read(scenario), scenario->N, first, count);
}
