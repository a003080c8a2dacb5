using System.Runtime.InteropServices;
using Renyi.Core.Estimation;
using Renyi.Core.Inference;
using Renyi.Core.Inference.Procedures;
using Renyi.Core.Inference.Weighted;
using Renyi.Native.Structs;

namespace Renyi.Native.Exports;

/// <summary>Tests of samples: the way to the default tests. Here RENYI_METHOD_AUTO is the sandwich wherever that applies.</summary>
public static unsafe class SampleTesting
{
    /// <summary>How many results renyi_compare gives.</summary>
    public const int ComparedTests = Comparison.TestCount;

    /// <summary>
    /// Tests one hypothesis on every sample, by any method. A sample that fails does not stop the rest. Returns as renyi_fit.
    /// By the sandwich and the exact method, means are tested on the differences: 2 pairs are then enough, the bivariate fit
    /// is not needed, and y may be NULL when x holds the differences.
    /// </summary>
    /// <param name="samples">in, 1</param>
    /// <param name="fits">in, n_samples, or NULL: the samples' fits if you have them, which then set alpha</param>
    /// <param name="testOptions">in, 1</param>
    /// <param name="logged">
    /// not 0 when the samples hold logs; the estimate, interval and null value of means are then ratios, and a null of 0 stands for 1
    /// </param>
    /// <param name="table">in, 1, or NULL; used for the samples that it matches</param>
    /// <param name="options">in, 1, or NULL</param>
    /// <param name="results">out, n_samples</param>
    /// <param name="evidence">out, n_samples, or NULL</param>
    [UnmanagedCallersOnly(EntryPoint = "renyi_test_samples")]
    [return: C99Type("renyi_status")]
    public static Status TestSamples(
        [C99Type("const renyi_samples*")] Samples* samples, [C99Type("const renyi_fit_result*")] FitResult* fits,
        [C99Type("const renyi_test_options*")] TestOptions* testOptions, int logged, [C99Type("const renyi_null_table*")] NullTable* table,
        [C99Type("const renyi_options*")] Options* options, [C99Type("renyi_test_result*")] TestResult* results,
        [C99Type("renyi_evidence_result*")] EvidenceResult* evidence) => Guard.Run(() =>
    {
        var outputs = new TestOutputs(results, evidence, logged != 0);
        StridedSamples source = Samples.ReadOrDifferences(samples);
        TestSettings settings = TestOptions.Read(testOptions, logged != 0);
        FitSettings fitting = Options.Settings(options);
        Func<long, Fit>? given = FitResult.ReaderOrNull(fits);
        if (given?.Invoke(0) is { } first)
        {
            fitting = new(first.Alpha, first.Start == Start.Robust ? Start.Robust : Start.Mle);
        }
        Procedure procedure = settings.ProcedureAt(fitting.Alpha, NullTable.Read(table));
        procedure.TestAll(source, fitting, given, Options.Job(options), outputs.Sink(source, _ => settings.Hypothesis));
        return outputs.Overall(source.Count);
    });

    /// <summary>
    /// As renyi_test_samples, and gives the bivariate fits too. They are written unless the evidence's basis is the differences.
    /// </summary>
    /// <param name="samples">in, 1</param>
    /// <param name="testOptions">in, 1</param>
    /// <param name="alwaysFits">not 0 to have the fits of two columns even then</param>
    /// <param name="options">in, 1, or NULL</param>
    /// <param name="fits">out, n_samples</param>
    /// <param name="results">out, n_samples</param>
    /// <param name="evidence">out, n_samples, or NULL</param>
    [UnmanagedCallersOnly(EntryPoint = "renyi_fit_and_test")]
    [return: C99Type("renyi_status")]
    public static Status FitAndTest(
        [C99Type("const renyi_samples*")] Samples* samples, [C99Type("const renyi_test_options*")] TestOptions* testOptions, int logged,
        int alwaysFits, [C99Type("const renyi_options*")] Options* options, [C99Type("renyi_fit_result*")] FitResult* fits,
        [C99Type("renyi_test_result*")] TestResult* results,
        [C99Type("renyi_evidence_result*")] EvidenceResult* evidence) => Guard.Run(() =>
    {
        var outputs = new TestOutputs(results, evidence, logged != 0);
        StridedSamples source = Samples.ReadOrDifferences(samples);
        TestSettings settings = TestOptions.Read(testOptions, logged != 0);
        FitSettings fitting = Options.Settings(options);
        settings.ProcedureAt(fitting.Alpha).FitAndTestAll(
            source, fitting, alwaysFits != 0, Options.Job(options), FitResult.Sink(Guard.Array(fits)),
            outputs.Sink(source, _ => settings.Hypothesis));
        return outputs.Overall(source.Count);
    });

    /// <summary>
    /// Tests equal means, equal variances, no correlation, and equal means and variances: each classically and then at alpha. Returns
    /// the first status that has no estimate, as renyi_fit does; the tests of means need no bivariate fit, and may stand even so.
    /// For the notes, pass RENYI_SUBJECT_COMPARISON to renyi_test_notes.
    /// </summary>
    /// <param name="samples">in, 1, with n_samples 1</param>
    /// <param name="testOptions">
    /// in, 1: its method is that of the robust tests; its resamples, seed and confidence_level are used too
    /// </param>
    /// <param name="options">in, 1, or NULL</param>
    /// <param name="fits">out, 2, or NULL: the classical fit and the robust one</param>
    /// <param name="results">out, RENYI_COMPARED_TESTS</param>
    /// <param name="evidence">out, RENYI_COMPARED_TESTS, or NULL</param>
    [UnmanagedCallersOnly(EntryPoint = "renyi_compare")]
    [return: C99Type("renyi_status")]
    public static Status Compare(
        [C99Type("const renyi_samples*")] Samples* samples, [C99Type("const renyi_test_options*")] TestOptions* testOptions, int logged,
        [C99Type("const renyi_options*")] Options* options, [C99Type("renyi_fit_result*")] FitResult* fits,
        [C99Type("renyi_test_result*")] TestResult* results,
        [C99Type("renyi_evidence_result*")] EvidenceResult* evidence) => Guard.Run(() =>
    {
        (TestOutputs outputs, FitSink fitted) = (new(results, evidence, logged != 0), FitResult.Sink(Guard.ArrayOrNull(fits)));
        StridedSamples one = Samples.ReadOne(samples);
        TestOptions o = Guard.Read(testOptions);
        var comparison = new Comparison(o.Method, o.NResamples, o.MaxResamples, o.Seed, o.ConfidenceLevel);
        foreach ((int side, Fit fit) in comparison.Run(
            one, Options.Settings(options), Options.Job(options), outputs.Sink(one, test => comparison[test])).Index())
        {
            fitted(side, fit);
        }
        return outputs.Overall(ComparedTests);
    });

    /// <summary>
    /// Checks the test options, and says how renyi_test_samples would test a sample. Before the fit is known, pass the number
    /// of rows for n: only table_rows, and the choice between calibrated and asymptotic, depend on it. No plan depends on support.
    /// </summary>
    /// <param name="testOptions">in, 1</param>
    /// <param name="plan">out, 1</param>
    [UnmanagedCallersOnly(EntryPoint = "renyi_plan_test")]
    [return: C99Type("renyi_status")]
    public static Status PlanTest(
        [C99Type("const renyi_test_options*")] TestOptions* testOptions, long n, long support, double alpha,
        [C99Type("renyi_plan_result*")] PlanResult* plan) => Guard.Run(() =>
    {
        StructArray<PlanResult> result = Guard.Array(plan);
        Guard.Length(support, 0, Limit.Rows);
        TestPlan made = TestOptions.Read(testOptions).ProcedureAt(alpha).Plan(Guard.Length(n, 0, Limit.Rows), alpha);
        result.Write(0, new() { Method = made.Method, NeedsFit = made.NeedsFit ? 1 : 0, TableRows = made.TableRows });
        return Status.Ok;
    });

    /// <summary>
    /// Repeats a test of renyi_test_samples without the data, to get its interval at any confidence. The test options must be the
    /// same but for confidence_level. It does not cover permutation or means_variances, which have no interval.
    /// A default test above alpha = 0 weighs the data for each null, so without them this gives the Wald test of its estimate,
    /// which is close on plain data and too bold on clustered ones. Where you have the data, call renyi_test_samples again.
    /// </summary>
    /// <param name="evidence">in, count</param>
    /// <param name="fits">in, count; or NULL when only the differences were tested</param>
    /// <param name="testOptions">in, 1</param>
    /// <param name="table">in, 1, or NULL</param>
    /// <param name="options">in, 1, or NULL; only threads and progress are used</param>
    /// <param name="results">out, count</param>
    [UnmanagedCallersOnly(EntryPoint = "renyi_test_again")]
    [return: C99Type("renyi_status")]
    public static Status TestAgain(
        [C99Type("const renyi_evidence_result*")] EvidenceResult* evidence, [C99Type("const renyi_fit_result*")] FitResult* fits,
        long count, [C99Type("const renyi_test_options*")] TestOptions* testOptions, [C99Type("const renyi_null_table*")] NullTable* table,
        [C99Type("const renyi_options*")] Options* options, [C99Type("renyi_test_result*")] TestResult* results) => Guard.Run(() =>
    {
        (StructArray<TestResult> tests, StructArray<EvidenceResult> used) = (Guard.Array(results), Guard.Array(evidence));
        Guard.Length(count, 1, Limit.Samples);
        Evidence first = used[0].Read();
        TestSettings settings = TestOptions.Read(testOptions, first.Logged);
        settings.ProcedureAt(first.WantedAlpha, NullTable.Read(table)).TestAgain(
            count, i => used[i].Read(), FitResult.ReaderOrNull(fits), Options.Job(options),
            (long i, in TestOutcome outcome) => tests.Set(i, first.Logged ? Logs.AsRatio(outcome, settings.Hypothesis) : outcome));
        return tests.Overall(count);
    });

    /// <summary>
    /// What each test made of each row, sample after sample. A difference is an outlier when its squared z is above 10.83, the
    /// 0.999 point of chi-squared; a code has no weight. Missing pairs, and samples without a result, get NaN and are not outliers.
    /// </summary>
    /// <param name="samples">in, 1: as they were tested, or the call returns RENYI_STATUS_DATA_CHANGED</param>
    /// <param name="evidence">in, n_samples</param>
    /// <param name="fits">in, n_samples; or NULL when only the differences were tested</param>
    /// <param name="options">in, 1, or NULL; only threads and progress are used</param>
    /// <param name="weights">out, n_samples * n_rows, or NULL</param>
    /// <param name="outliers">out, n_samples * n_rows, or NULL: 1 or 0</param>
    [UnmanagedCallersOnly(EntryPoint = "renyi_test_weights")]
    [return: C99Type("renyi_status")]
    public static Status Weights(
        [C99Type("const renyi_samples*")] Samples* samples, [C99Type("const renyi_evidence_result*")] EvidenceResult* evidence,
        [C99Type("const renyi_fit_result*")] FitResult* fits, [C99Type("const renyi_options*")] Options* options, double* weights,
        byte* outliers) => Guard.Run(() =>
    {
        StructArray<EvidenceResult> used = Guard.Array(evidence);
        TestWeights.Compute(
            Samples.ReadOrDifferences(samples), i => used[i].Read(), FitResult.ReaderOrNull(fits), weights, outliers, Options.Job(options));
        return Status.Ok;
    });

    /// <summary>
    /// The mean of the differences less its null value, over their standard deviation, with its two-sided interval. At alpha = 0
    /// it is Cohen's d_z. After a test of equivalence it is measured from 0.
    /// </summary>
    /// <param name="evidence">in, count: of tests of means or of equivalence</param>
    /// <param name="estimates">out, count</param>
    /// <param name="low">out, count</param>
    /// <param name="high">out, count</param>
    [UnmanagedCallersOnly(EntryPoint = "renyi_effect_size")]
    [return: C99Type("renyi_status")]
    public static Status EffectSizes(
        [C99Type("const renyi_evidence_result*")] EvidenceResult* evidence, long count, double confidenceLevel, double* estimates,
        double* low, double* high) => Guard.Run(() =>
    {
        StructArray<EvidenceResult> used = Guard.Array(evidence);
        Guard.NotNull(estimates);
        Guard.NotNull(low);
        Guard.NotNull(high);
        Guard.Length(count, 1, Limit.Samples);
        for (long i = 0; i < count; i++)
        {
            (estimates[i], (low[i], high[i])) = EffectSize.Of(used[i].Read(), confidenceLevel);
        }
        return Status.Ok;
    });

    /// <summary>
    /// Natural logs, for an analysis of logs. A NaN stays NaN. A value that is 0 or less gives RENYI_STATUS_NOT_POSITIVE.
    /// </summary>
    /// <param name="values">in, count</param>
    /// <param name="logs">out, count; it may be values itself</param>
    [UnmanagedCallersOnly(EntryPoint = "renyi_take_logs")]
    [return: C99Type("renyi_status")]
    public static Status TakeLogs([C99Type("const double*")] double* values, long count, double* logs) => Guard.Run(() =>
    {
        int length = (int)Guard.Length(count, 0, Limit.Cells);
        Logs.Take(new(Guard.NotNull(values), length), new(Guard.NotNull(logs), length));
        return Status.Ok;
    });
}
