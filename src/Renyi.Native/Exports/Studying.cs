using System.Runtime.InteropServices;
using Renyi.Core.Estimation;
using Renyi.Core.Inference;
using Renyi.Core.Studies;
using Renyi.Core.Studies.Adjusting;
using Renyi.Native.Structs;

namespace Renyi.Native.Exports;

/// <summary>
/// Whole studies: changes in several groups, crossovers, and repeated measures. Each call returns the status of its result. If that is
/// not RENYI_STATUS_OK, only the results and the text are written, and the text says what is wrong with the part at fault.
/// Otherwise the text holds the notes, as from renyi_notes.
/// </summary>
public static unsafe class Studying
{
    /// <summary>The most groups, conditions or occasions.</summary>
    public const int MostCompared = StudySettings.MostCompared;

    /// <summary>The most groups and terms of covariates together, in a test that adjusts or pools.</summary>
    public const int MostTerms = Covariates.MostTerms;

    /// <summary>Is x - y the same in every group? At alpha = 0 it is Welch's t test, or for three groups or more his F test.</summary>
    /// <param name="samples">in, 1, with n_samples 1; y may be NULL when x holds the changes</param>
    /// <param name="groups">in, n_rows: the number of each row's group, from 0 to n_groups - 1, or -1 to leave the row out</param>
    /// <param name="studyOptions">in, 1, or NULL</param>
    /// <param name="options">in, 1, or NULL</param>
    /// <param name="result">out, 1</param>
    /// <param name="changes">out, n_groups, or NULL: the two-sided test of no change in each group, weighed as the others are</param>
    /// <param name="contrasts">out, as many as the baseline calls for, or NULL: Welch's t test of two groups at a time</param>
    /// <param name="weights">out, n_rows, or NULL: as from renyi_test_weights, by each group's own fit</param>
    /// <param name="outliers">out, n_rows, or NULL</param>
    /// <param name="text">out, capacity, or NULL</param>
    [UnmanagedCallersOnly(EntryPoint = "renyi_change_test")]
    [return: C99Type("renyi_status")]
    public static Status Change(
        [C99Type("const renyi_samples*")] Samples* samples, [C99Type("const int64_t*")] long* groups, long nGroups,
        [C99Type("const renyi_study_options*")] StudyOptions* studyOptions, [C99Type("const renyi_options*")] Options* options,
        [C99Type("renyi_study_result*")] StudyResult* result, [C99Type("renyi_contrast_result*")] ContrastResult* changes,
        [C99Type("renyi_contrast_result*")] ContrastResult* contrasts, double* weights, byte* outliers, [C99Type("char*")] sbyte* text,
        long capacity) => Guard.Run(() =>
    {
        StructArray<StudyResult> overall = Guard.Array(result);
        StridedSamples one = ReadOne(samples);
        StudyOutcome outcome = new ChangeTest(StudyOptions.Read(studyOptions, options), Options.Job(options)).Run(
            one, Guard.NotNull(groups), nGroups, ContrastResult.Sink(changes), ContrastResult.Sink(contrasts), new(weights, outliers));
        return Finish(outcome, one, groups, null, overall, text, capacity);
    });

    /// <summary>
    /// The same for subjects with the same covariates. A row that lacks one is left out. At alpha = 0 it is the analysis of covariance,
    /// with HC2 errors or a pooled variance. With nothing to adjust for or to pool, it is renyi_change_test. Otherwise subjects
    /// times terms may be at most 250,000,000, where the terms are counted as for RENYI_MOST_TERMS.
    /// </summary>
    /// <param name="samples">in, 1, with n_samples 1; y may be NULL when x holds the changes</param>
    /// <param name="groups">in, n_rows</param>
    /// <param name="covariates">in, n_rows for each covariate; or NULL if there is none</param>
    /// <param name="categories">
    /// in, n_covariates, or NULL: 0 for a numeric covariate; else how many categories it has, which its values number from 0
    /// </param>
    /// <param name="equalVar">1 to pool the variance</param>
    /// <param name="studyOptions">in, 1, or NULL</param>
    /// <param name="options">in, 1, or NULL</param>
    /// <param name="result">out, 1</param>
    /// <param name="changes">out, n_groups, or NULL: each group's mean change at the average of every covariate</param>
    /// <param name="contrasts">out, as many as the baseline calls for, or NULL</param>
    /// <param name="slopes">
    /// out, one for each numeric covariate and for each category after a first, or NULL. For logs they stay on that scale
    /// </param>
    /// <param name="weights">out, n_rows, or NULL</param>
    /// <param name="outliers">out, n_rows, or NULL: for a wild change or a wild covariate</param>
    /// <param name="text">out, capacity, or NULL</param>
    [UnmanagedCallersOnly(EntryPoint = "renyi_adjusted_change_test")]
    [return: C99Type("renyi_status")]
    public static Status AdjustedChange(
        [C99Type("const renyi_samples*")] Samples* samples, [C99Type("const int64_t*")] long* groups, long nGroups,
        [C99Type("const double*")] double* covariates, [C99Type("const int64_t*")] long* categories, long nCovariates, int equalVar,
        [C99Type("const renyi_study_options*")] StudyOptions* studyOptions, [C99Type("const renyi_options*")] Options* options,
        [C99Type("renyi_study_result*")] StudyResult* result, [C99Type("renyi_contrast_result*")] ContrastResult* changes,
        [C99Type("renyi_contrast_result*")] ContrastResult* contrasts, [C99Type("renyi_contrast_result*")] ContrastResult* slopes,
        double* weights, byte* outliers, [C99Type("char*")] sbyte* text, long capacity) => Guard.Run(() =>
    {
        StructArray<StudyResult> overall = Guard.Array(result);
        StridedSamples one = ReadOne(samples);
        Require(Guard.Length(nCovariates, 0, int.MaxValue) <= MostTerms, Status.TooManyTerms);
        var given = new Covariates(nCovariates == 0 ? null : Guard.NotNull(covariates), categories, (int)nCovariates, one.Rows);
        StudyOutcome outcome = new AdjustedTest(StudyOptions.Read(studyOptions, options), given, equalVar != 0, Options.Job(options)).Run(
            one, Guard.NotNull(groups), nGroups, ContrastResult.Sink(changes), ContrastResult.Sink(contrasts),
            ContrastResult.Sink(slopes), new(weights, outliers));
        return Finish(outcome, one, groups, covariates, overall, text, capacity);
    });

    /// <summary>
    /// A crossover of the treatments x and y in two periods. At alpha = 0 it is the usual pair of t tests, with a pooled variance. With
    /// logs and a margin of 0.8 to 1.25 it is the test of bioequivalence, for which the confidence level is 0.9.
    /// </summary>
    /// <param name="samples">in, 1, with n_samples 1; y may be NULL when x holds the differences</param>
    /// <param name="sequences">in, n_rows: 0 where x came first, 1 where y did, or -1 to leave the row out</param>
    /// <param name="margin">in, 2, or NULL for the test of no effect: its ends, which for logs are ratios</param>
    /// <param name="studyOptions">in, 1, or NULL</param>
    /// <param name="options">in, 1, or NULL</param>
    /// <param name="results">out, 2: x minus y, and the first period minus the second</param>
    /// <param name="changes">out, 2, or NULL: x minus y in each sequence</param>
    /// <param name="weights">out, n_rows, or NULL</param>
    /// <param name="outliers">out, n_rows, or NULL</param>
    /// <param name="text">out, capacity, or NULL</param>
    [UnmanagedCallersOnly(EntryPoint = "renyi_crossover_test")]
    [return: C99Type("renyi_status")]
    public static Status Crossover(
        [C99Type("const renyi_samples*")] Samples* samples, [C99Type("const int64_t*")] long* sequences,
        [C99Type("const double*")] double* margin,
        [C99Type("const renyi_study_options*")] StudyOptions* studyOptions, [C99Type("const renyi_options*")] Options* options,
        [C99Type("renyi_study_result*")] StudyResult* results, [C99Type("renyi_contrast_result*")] ContrastResult* changes, double* weights,
        byte* outliers, [C99Type("char*")] sbyte* text, long capacity) => Guard.Run(() =>
    {
        StructArray<StudyResult> effects = Guard.Array(results);
        StridedSamples one = ReadOne(samples);
        Interval? ends = margin == null ? null : new(margin[0], margin[1]);
        CrossoverOutcome outcome = new CrossoverTest(StudyOptions.Read(studyOptions, options), ends, Options.Job(options)).Run(
            one, Guard.NotNull(sequences), ContrastResult.Sink(changes), new(weights, outliers));
        long rowAtFault = Infinities.FirstRow(outcome.Treatment, one, sequences, null);
        effects.Write(0, StudyResult.Of(outcome.Treatment, one.Rows, rowAtFault) with { WithinSd = outcome.WithinSd, Cv = outcome.Cv });
        effects.Write(1, StudyResult.Of(outcome.Period, one.Rows));
        return Say(outcome.Treatment, text, capacity);
    });

    /// <summary>
    /// Do three or more conditions differ? At alpha = 0 and without gaps it is repeated-measures ANOVA with the Greenhouse-Geisser
    /// correction. Subjects times pairs of conditions may be at most 250,000,000.
    /// </summary>
    /// <param name="conditions">
    /// in, 1: x has a sample for each condition and a row for each subject, with NaN at a gap; y is not used, and may be NULL
    /// </param>
    /// <param name="studyOptions">in, 1, or NULL</param>
    /// <param name="options">in, 1, or NULL</param>
    /// <param name="result">out, 1</param>
    /// <param name="contrasts">
    /// out, as many as the baseline calls for, or NULL: the test of means on the subjects that have both conditions
    /// </param>
    /// <param name="weights">out, n_rows for each contrast, or NULL: as from renyi_test_weights</param>
    /// <param name="outliers">out, n_rows for each contrast, or NULL</param>
    /// <param name="text">out, capacity, or NULL</param>
    [UnmanagedCallersOnly(EntryPoint = "renyi_repeated_test")]
    [return: C99Type("renyi_status")]
    public static Status Repeated(
        [C99Type("const renyi_samples*")] Samples* conditions, [C99Type("const renyi_study_options*")] StudyOptions* studyOptions,
        [C99Type("const renyi_options*")] Options* options, [C99Type("renyi_study_result*")] StudyResult* result,
        [C99Type("renyi_contrast_result*")] ContrastResult* contrasts, double* weights, byte* outliers, [C99Type("char*")] sbyte* text,
        long capacity) => Guard.Run(() =>
    {
        StructArray<StudyResult> overall = Guard.Array(result);
        StridedSamples source = Samples.ReadConditions(conditions);
        StudyOutcome outcome = new RepeatedTest(StudyOptions.Read(studyOptions, options), Options.Job(options)).Run(
            source, ContrastResult.Sink(contrasts), weights, outliers);
        return Finish(outcome, source, null, null, overall, text, capacity);
    });

    /// <summary>
    /// Two or more conditions in two or more groups. At alpha = 0, without gaps and in equal groups, each F is that of the split-plot
    /// analysis of variance. The baseline of the study's options is a group. Subjects times pairs of conditions may be at most
    /// 125,000,000, which is half of what renyi_repeated_test takes; see also grouped_rows among the limits.
    /// </summary>
    /// <param name="conditions">in, 1, as for renyi_repeated_test</param>
    /// <param name="groups">in, n_rows, as for renyi_change_test</param>
    /// <param name="since">
    /// -1 to compare the groups' values under each condition; or the number of one, to compare their changes since it
    /// </param>
    /// <param name="studyOptions">in, 1, or NULL</param>
    /// <param name="options">in, 1, or NULL</param>
    /// <param name="results">out, 3: the interaction, the conditions and the groups</param>
    /// <param name="contrasts">out, or NULL: for each condition other than since, as many as the baseline calls for</param>
    /// <param name="weights">out, n_rows for each condition, or NULL: of each value, by itself and by its subject's other values</param>
    /// <param name="outliers">out, n_rows for each condition, or NULL</param>
    /// <param name="text">out, capacity, or NULL</param>
    [UnmanagedCallersOnly(EntryPoint = "renyi_grouped_repeated_test")]
    [return: C99Type("renyi_status")]
    public static Status GroupedRepeated(
        [C99Type("const renyi_samples*")] Samples* conditions, [C99Type("const int64_t*")] long* groups, long nGroups, int since,
        [C99Type("const renyi_study_options*")] StudyOptions* studyOptions, [C99Type("const renyi_options*")] Options* options,
        [C99Type("renyi_study_result*")] StudyResult* results, [C99Type("renyi_contrast_result*")] ContrastResult* contrasts,
        double* weights,
        byte* outliers, [C99Type("char*")] sbyte* text, long capacity) => Guard.Run(() =>
    {
        StructArray<StudyResult> effects = Guard.Array(results);
        StridedSamples source = Samples.ReadConditions(conditions);
        StudyOutcome[] outcomes = new GroupedRepeatedTest(StudyOptions.Read(studyOptions, options), Options.Job(options)).Run(
            source, Guard.NotNull(groups), nGroups, since == -1 ? null : since, ContrastResult.Sink(contrasts), new(weights, outliers));
        effects.Write(1, StudyResult.Of(outcomes[1], source.Rows));
        effects.Write(2, StudyResult.Of(outcomes[2], source.Rows));
        return Finish(outcomes[0], source, groups, null, effects, text, capacity);
    });

    /// <summary>
    /// The mean under each condition, in each group. Each is fitted alone, so robust ones need not differ by their contrasts.
    /// </summary>
    /// <param name="conditions">in, 1, as for renyi_repeated_test</param>
    /// <param name="groups">in, n_rows; or NULL for one group of all</param>
    /// <param name="studyOptions">in, 1, or NULL</param>
    /// <param name="options">in, 1, or NULL</param>
    /// <param name="means">out, n_groups for each condition; for logs, geometric means</param>
    [UnmanagedCallersOnly(EntryPoint = "renyi_condition_means")]
    [return: C99Type("renyi_status")]
    public static Status ConditionMeans(
        [C99Type("const renyi_samples*")] Samples* conditions, [C99Type("const int64_t*")] long* groups, long nGroups,
        [C99Type("const renyi_study_options*")] StudyOptions* studyOptions, [C99Type("const renyi_options*")] Options* options,
        [C99Type("renyi_contrast_result*")] ContrastResult* means) => Guard.Run(() =>
    {
        new GroupedRepeatedTest(StudyOptions.Read(studyOptions, options), Options.Job(options)).Means(
            Samples.ReadConditions(conditions), groups, nGroups, ContrastResult.Sink(Guard.NotNull(means)));
        return Status.Ok;
    });

    private static StridedSamples ReadOne(Samples* samples)
    {
        StridedSamples one = Samples.ReadOrDifferences(samples);
        Require(one.Count == 1, Status.BadLength);
        return one;
    }

    private static Status Finish(
        StudyOutcome outcome, StridedSamples source, long* labels, double* covariates, StructArray<StudyResult> overall, sbyte* text,
        long capacity)
    {
        overall.Write(0, StudyResult.Of(outcome, source.Rows, Infinities.FirstRow(outcome, source, labels, covariates)));
        return Say(outcome, text, capacity);
    }

    private static Status Say(StudyOutcome outcome, sbyte* text, long capacity)
    {
        if (text != null)
        {
            Noting.Write(outcome.Notes, text, capacity);
        }
        return outcome.Test.Status;
    }
}
