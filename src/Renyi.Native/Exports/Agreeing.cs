using System.Runtime.InteropServices;
using Renyi.Core.Agreement;
using Renyi.Core.Estimation;
using Renyi.Core.Notes;
using Renyi.Core.Reliability;
using Renyi.Native.Structs;

namespace Renyi.Native.Exports;

/// <summary>Method comparison and reliability. For the test of equivalence, see RENYI_TEST_KIND_EQUIVALENCE.</summary>
public static unsafe class Agreeing
{
    /// <summary>95% limits, 95% intervals and equal errors. Pass sizeof the struct as size.</summary>
    /// <param name="agreementOptions">out, 1</param>
    [UnmanagedCallersOnly(EntryPoint = "renyi_agreement_options_init")]
    [return: C99Type("renyi_status")]
    public static Status OptionsInit([C99Type("renyi_agreement_options*")] AgreementOptions* agreementOptions, long size) =>
        Guard.Run(() => Guard.Initialize(agreementOptions, size, AgreementOptions.Default));

    /// <summary>
    /// The bias, the limits of agreement, the Deming line and Lin's concordance. For the classical ones, call it with alpha = 0.
    /// It needs 4 complete pairs, and returns the result's status. The outputs for rows are as in renyi_test_weights, but are
    /// not written when there is no estimate.
    /// </summary>
    /// <param name="samples">in, 1: one sample</param>
    /// <param name="agreementOptions">in, 1, or NULL</param>
    /// <param name="options">in, 1, or NULL; the start must be the robust one</param>
    /// <param name="result">out, 1</param>
    /// <param name="weights">out, n_rows, or NULL: in the bias and the limits, by each pair's difference</param>
    /// <param name="outliers">out, n_rows, or NULL</param>
    /// <param name="lineWeights">out, n_rows, or NULL: in the line, by each pair's residual</param>
    /// <param name="lineOutliers">out, n_rows, or NULL</param>
    [UnmanagedCallersOnly(EntryPoint = "renyi_agreement")]
    [return: C99Type("renyi_status")]
    public static Status Agreement(
        [C99Type("const renyi_samples*")] Samples* samples, [C99Type("const renyi_agreement_options*")] AgreementOptions* agreementOptions,
        [C99Type("const renyi_options*")] Options* options, [C99Type("renyi_agreement_result*")] AgreementResult* result, double* weights,
        byte* outliers, double* lineWeights, byte* lineOutliers) => Guard.Run(() =>
    {
        Guard.Array(result).Write(0, AgreementResult.Of(MethodComparison.Run(
            Samples.ReadOne(samples), Options.Settings(options), AgreementOptions.Read(agreementOptions), Options.Job(options),
            new(weights, outliers), new(lineWeights, lineOutliers))));
        return result->Status;
    });

    /// <summary>
    /// The same where a subject has several pairs. The bias and the limits are then those of one new pair, with intervals that count
    /// subjects. The line, the concordance and the percentile limits do not allow for replicates, and have no intervals.
    /// </summary>
    /// <param name="samples">in, 1: one sample</param>
    /// <param name="subjects">
    /// in, n_rows: the number of each row's subject, from 0, or -1 to leave the row out. With NULL it is renyi_agreement
    /// </param>
    /// <param name="agreementOptions">in, 1, or NULL</param>
    /// <param name="options">in, 1, or NULL; the start must be the robust one</param>
    /// <param name="result">out, 1</param>
    /// <param name="weights">out, n_rows, or NULL: 0 for a wild reading, and otherwise its subject's</param>
    /// <param name="outliers">out, n_rows, or NULL: for a wild reading, and for every row of a wild subject</param>
    /// <param name="lineWeights">out, n_rows, or NULL</param>
    /// <param name="lineOutliers">out, n_rows, or NULL</param>
    /// <param name="subjectOutliers">out, n_subjects, or NULL</param>
    [UnmanagedCallersOnly(EntryPoint = "renyi_replicated_agreement")]
    [return: C99Type("renyi_status")]
    public static Status Replicated(
        [C99Type("const renyi_samples*")] Samples* samples, [C99Type("const int64_t*")] long* subjects, long nSubjects,
        [C99Type("const renyi_agreement_options*")] AgreementOptions* agreementOptions, [C99Type("const renyi_options*")] Options* options,
        [C99Type("renyi_agreement_result*")] AgreementResult* result, double* weights, byte* outliers, double* lineWeights,
        byte* lineOutliers,
        byte* subjectOutliers) => Guard.Run(() =>
    {
        StructArray<AgreementResult> found = Guard.Array(result);
        (StridedSamples one, FitSettings fitting, AgreementSettings settings) =
            (Samples.ReadOne(samples), Options.Settings(options), AgreementOptions.Read(agreementOptions));
        (RowOutputs ofLimits, RowOutputs ofLine, long count) =
            (new(weights, outliers), new(lineWeights, lineOutliers), Guard.Length(nSubjects, 0, Limit.Rows));
        found.Write(0, AgreementResult.Of(subjects == null
            ? MethodComparison.Run(one, fitting, settings, Options.Job(options), ofLimits, ofLine)
            : ReplicatedComparison.Run(
                one, subjects, count, fitting, settings, Options.Job(options), ofLimits, ofLine, new(null, subjectOutliers))));
        return result->Status;
    });

    /// <summary>
    /// Intraclass correlations, the standard error of measurement and the smallest detectable change. For the classical ones, call it with
    /// alpha = 0. It returns the result's status. If that is not RENYI_STATUS_OK the text says why; otherwise it holds the notes.
    /// </summary>
    /// <param name="ratings">
    /// in, 1: x has a sample for each occasion or rater and a row for each subject, with NaN at a gap; y is not used, and may be NULL
    /// </param>
    /// <param name="options">in, 1, or NULL</param>
    /// <param name="result">out, 1</param>
    /// <param name="weights">out, n_rows for each occasion, or NULL: 0 for a rating that is left out, and else 1</param>
    /// <param name="outliers">out, n_rows for each occasion, or NULL: the wild readings</param>
    /// <param name="subjectOutliers">out, n_rows, or NULL</param>
    /// <param name="text">out, capacity, or NULL</param>
    [UnmanagedCallersOnly(EntryPoint = "renyi_reliability")]
    [return: C99Type("renyi_status")]
    public static Status Reliability(
        [C99Type("const renyi_samples*")] Samples* ratings, double confidenceLevel, [C99Type("const renyi_options*")] Options* options,
        [C99Type("renyi_reliability_result*")] ReliabilityResult* result, double* weights, byte* outliers, byte* subjectOutliers,
        [C99Type("char*")] sbyte* text, long capacity) => Guard.Run(() =>
    {
        StructArray<ReliabilityResult> written = Guard.Array(result);
        (StridedSamples source, FitSettings fitting) = (Samples.ReadConditions(ratings), Options.Settings(options));
        ReliabilityOutcome found = new ReliabilityStudy(fitting, confidenceLevel, Options.Job(options)).Run(
            source, new(weights, outliers), new(null, subjectOutliers));
        written.Write(0, ReliabilityResult.Of(found, source, fitting.Alpha, confidenceLevel));
        if (text != null)
        {
            Noting.Write(found.Notes, text, capacity);
        }
        return found.Status;
    });

    /// <summary>
    /// At each decision value of x, the y that the line expects and x minus that y. After an analysis of logs, x and y
    /// are in the original units, and the difference is the ratio of x to y.
    /// </summary>
    /// <param name="result">in, 1</param>
    /// <param name="x">in, count</param>
    /// <param name="y">out, count, or NULL</param>
    /// <param name="differences">out, count, or NULL</param>
    [UnmanagedCallersOnly(EntryPoint = "renyi_agreement_at")]
    [return: C99Type("renyi_status")]
    public static Status At(
        [C99Type("const renyi_agreement_result*")] AgreementResult* result, [C99Type("const double*")] double* x, long count,
        [C99Type("renyi_estimated*")] Estimated* y, [C99Type("renyi_estimated*")] Estimated* differences) => Guard.Run(() =>
    {
        AgreementOutcome found = Guard.Read(result).Read();
        Guard.NotNull(x);
        Guard.Length(count, 0, Limit.Cells);
        for (long i = 0; i < count; i++)
        {
            (Estimate expected, Estimate difference) = found.At(x[i]);
            if (y != null)
            {
                y[i] = Estimated.Of(expected);
            }
            if (differences != null)
            {
                differences[i] = Estimated.Of(difference);
            }
        }
        return Status.Ok;
    });

    /// <summary>The notes on a method comparison, written as renyi_notes writes them.</summary>
    /// <param name="result">in, 1</param>
    /// <param name="text">out, capacity</param>
    [UnmanagedCallersOnly(EntryPoint = "renyi_agreement_notes")]
    [return: C99Type("renyi_status")]
    public static Status Notes(
        [C99Type("const renyi_agreement_result*")] AgreementResult* result, [C99Type("char*")] sbyte* text, long capacity) =>
        Guard.Run(() => Noting.Write(AgreementNotes.Of(Guard.Read(result).Read()), text, capacity));
}
