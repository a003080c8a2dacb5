using Renyi.Core.Estimation;

namespace Renyi.Native;

/// <summary>The words for each status and cause. The wrappers show them too, so they suit all three languages.</summary>
internal static class StatusText
{
    public static ReadOnlySpan<byte> Name(Status status) => Text(status).Name;

    public static ReadOnlySpan<byte> Message(Status status) => Text(status).Message;

    public static ReadOnlySpan<byte> Message(Cause cause) => cause switch
    {
        Cause.None => "No further cause is known."u8,
        Cause.ConstantX => "x is constant, up to rounding, so it has no variance to compare. Check that it is the right column."u8,
        Cause.ConstantY => "y is constant, up to rounding, so it has no variance to compare. Check that it is the right column."u8,
        Cause.Collinear => "The fit collapsed: the pairs are collinear up to rounding, as when one column is identical to the other, "u8
            + "shifted or rescaled, or when one huge value dwarfs the rest. Check the two columns."u8,
        Cause.Ties => "The fit collapsed onto tied pairs: too many lie exactly on one point or one line. Use a smaller alpha, or a "u8
            + "method for discrete data."u8,
        Cause.AlphaTooLarge => "The fit collapsed onto a few pairs: alpha is too large for this number of pairs. Use a smaller alpha."u8,
        Cause.FarStart =>
            "The fit collapsed: the start is so far from the data that no pair has any weight. Start nearer, or use the robust start."u8,
        Cause.InfiniteX => "x has an infinite value, perhaps from log(0). Remove that pair or mark it as missing."u8,
        Cause.InfiniteY => "y has an infinite value, perhaps from log(0). Remove that pair or mark it as missing."u8,
        Cause.Overflow => "The values span more than double precision can hold. Rescale them, or mark fill values as missing."u8,
        Cause.ConstantDifference => "The differences are all the same, up to rounding, so there is no spread to test against. Check that "u8
            + "one column is not a copy of the other."u8,
        Cause.UnderTwoPairs => "Too few pairs: at least 2 complete pairs are needed."u8,
        Cause.OneSubject =>
            "All complete pairs are of one subject, and limits of agreement need two or more. Check that subject tells who was measured."u8,
        Cause.NoReplicates => "No subject has two complete pairs, so there are no replicates. Leave subject out, or check that a "u8
            + "subject's rows have the same label."u8,
        _ => "Unknown cause."u8,
    };

    private static Words Text(Status status) => status switch
    {
        Status.Ok => new("ok"u8, "Success."u8),
        Status.Minority => new("minority"u8, "The fit describes a minority of the pairs. Use a smaller alpha."u8),
        Status.Collapsed => new("collapsed"u8,
            "The fit collapsed onto a line or a point: the pairs are collinear, many are tied, or alpha is too large for their number."u8),
        Status.NotConverged => new("not_converged"u8, "The iteration did not converge. Try a smaller alpha."u8),
        Status.Constant => new("constant"u8, "A column is constant, up to rounding. Check that it is the right column."u8),
        Status.TooFew => new("too_few"u8, "Too few pairs: at least 4 complete pairs are needed."u8),
        Status.NonFinite => new("non_finite"u8, "A value is infinite, perhaps from log(0). Remove that pair or mark it as missing."u8),
        Status.NullPointer => new("null_pointer"u8, "A required pointer is null. The header says which may be."u8),
        Status.BadStructSize =>
            new("bad_struct_size"u8,
                "A struct_size is not one that this library knows. Set it to sizeof the struct, in the first element of an output "u8
                    + "array too."u8),
        Status.BadLength => new("bad_length"u8, "A length, count, index or stride is too small, overflows, or does not match another."u8),
        Status.BadAlpha => new("bad_alpha"u8, "alpha, the tuning parameter, must be between 0 and 1."u8),
        Status.BadStart => new("bad_start"u8, "The start must be robust, mle, or five given numbers."u8),
        Status.BadParams =>
            new("bad_params"u8,
                "The five parameters must be finite: two means, two positive standard deviations, and a correlation strictly "u8
                    + "between -1 and 1."u8),
        Status.BadThreads => new("bad_threads"u8, "The number of threads must be automatic, or from 1 to 256."u8),
        Status.BadTest => new("bad_test"u8, "The test is not one that this library has."u8),
        Status.BadForm => new("bad_form"u8,
            "This test has no such form. All have wald; variances, correlation and means_variances have modified; correlation has rao."u8),
        Status.BadAlternative => new(
            "bad_alternative"u8, "The alternative must be two-sided, less or greater, and two-sided for a test of several restrictions."u8),
        Status.BadMethod =>
            new("bad_method"u8, "The method is unknown, or does not apply here. Use auto, sandwich, asymptotic or calibrated."u8),
        Status.BadNullValue => new("bad_null_value"u8, "The null value must be finite."u8),
        Status.BadRatio => new("bad_ratio"u8, "The null ratio of variances must be positive and finite."u8),
        Status.BadRho => new("bad_rho"u8, "The null correlation must be strictly between -1 and 1."u8),
        Status.BadMatrix => new("bad_matrix"u8, "The null covariance matrix must be finite, symmetric and positive definite."u8),
        Status.BadResamples =>
            new("bad_resamples"u8, "n_resamples must be from 1 to 10,000,000, and max_resamples at most 2,000,000,000."u8),
        Status.BadLevel => new("bad_level"u8, "A confidence or significance level must be strictly between 0 and 1."u8),
        Status.BadGrid => new("bad_grid"u8, "The grid must have from 1 to 10,000 values of alpha."u8),
        Status.BadFit => new("bad_fit"u8, "The fit is damaged, or did not come from this library. Fit the data again."u8),
        Status.BadRestriction =>
            new("bad_restriction"u8,
                "The restriction must give 1 to 5 finite values, whose gradients at the estimate are finite, not zero and linearly "u8
                    + "independent. Drop any that the others imply."u8),
        Status.BadContamination => new("bad_contamination"u8,
            "The contamination must be inflated, student or one_sided with a fraction from 0 to 1, or none with a fraction of 0."u8),
        Status.BadPvalue => new("bad_pvalue"u8, "A p-value must be between 0 and 1, or missing."u8),
        Status.BadAdjustment => new("bad_adjustment"u8, "The adjustment must be Holm or Benjamini-Hochberg."u8),
        Status.BadPower => new("bad_power"u8, "The wanted power must be above the significance level and below 1."u8),
        Status.BadTable => new("bad_table"u8,
            "The null table holds no fits: it was not simulated, or every resample collapsed. Use more resamples or a smaller alpha."u8),
        Status.BadResolution => new("bad_resolution"u8, "The resolution must be 0, or the epsilon of the type that held the values."u8),
        Status.BadNotes => new("bad_notes"u8, "The subject or the kind of note is unknown. Use one of the constants in renyi.h."u8),
        Status.NoExactTest =>
            new("no_exact_test"u8,
                "The exact method needs alpha = 0, and a test of means, variances, the mean vector, or zero correlation. Use the "u8
                    + "calibrated method."u8),
        Status.NoPermutationTest => new("no_permutation_test"u8,
            "The permutation method covers means, variances, means_variances, and zero correlation. Use the calibrated method."u8),
        Status.NoInterval =>
            new("no_interval"u8,
                "There is no confidence interval by permutation, or for a test of several restrictions. Use the calibrated method on "u8
                    + "one quantity."u8),
        Status.DataChanged => new("data_changed"u8, "The data have changed since they were fitted. Fit them again, or fit a copy."u8),
        Status.TooLarge =>
            new("too_large"u8,
                "The request is past a limit of the library. Split it into smaller calls, or give a study fewer conditions or "u8
                    + "covariates. The manual's page on limits lists them."u8),
        Status.PowerNotReached =>
            new("power_not_reached"u8,
                "The largest sample size allowed falls short of the wanted power. Allow a larger one, or check that the parameters "u8
                    + "differ from the null."u8),
        Status.NeedsPairs => new("needs_pairs"u8,
            "Differences alone can be tested only for their mean, by the auto, sandwich or exact method. Give both x and y."u8),
        Status.NeedsSamples => new("needs_samples"u8,
            "The sandwich method needs the data, not only their fit. Use renyi_test_samples or renyi_sample_intervals."u8),
        Status.NoSandwichTest => new("no_sandwich_test"u8,
            "The sandwich method has only the default form of each test. Leave out the form, or use the calibrated method."u8),
        Status.NotPositive =>
            new("not_positive"u8, "Logs need values above 0. Mark a code as missing, and for a value under a detection limit put that "u8
                + "limit. With real zeros, analyse the values as they are."u8),
        Status.BadNullRatio => new("bad_null_ratio"u8, "With logs the null value of the means is a ratio, and must be positive."u8),
        Status.BadMargin => new("bad_margin"u8,
            "The margin's low end must be below its high end, and one of them finite. For logs they are ratios, such as 0.8 and 1.25."u8),
        Status.NoEquivalenceTest => new("no_equivalence_test"u8,
            "Equivalence is tested on the differences, from both sides. Leave the method and the alternative at their defaults."u8),
        Status.BadCoverage =>
            new("bad_coverage"u8, "The coverage of the limits of agreement must be strictly between 0 and 1, such as 0.95."u8),
        Status.BadErrorRatio =>
            new("bad_error_ratio"u8, "error_ratio, the variance of the error in x over that in y, must be positive: from 1e-30 to 1e30."u8),
        Status.BadDecisionLevel =>
            new("bad_decision_level"u8, "A decision value must be a finite x, and positive after an analysis of logs."u8),
        Status.BadGroup => new("bad_group"u8, "The group of a row must be a number from 0 to n_groups - 1, or -1 for none."u8),
        Status.BadBaseline => new("bad_baseline"u8, "The baseline must be one of the groups or conditions."u8),
        Status.BadStudySize =>
            new("bad_study_size"u8,
                "A study takes at most 1,000 groups, conditions or occasions. A test needs at least 2 groups or 3 conditions: for one "u8
                    + "group under two conditions, use the test of means."u8),
        Status.NoEffectSize => new("no_effect_size"u8,
            "The effect size is that of the mean difference. Give the evidence of a test of means or of equivalence."u8),
        Status.BadCovariate =>
            new("bad_covariate"u8,
                "A numeric covariate has 0 categories. Each value of any other must be NaN, or a whole number from 0 that is under "u8
                    + "its count of categories."u8),
        Status.TooManyTerms =>
            new("too_many_terms"u8,
                "The groups, the numeric covariates and the categories of the others after their first may be 200 at most. Use fewer, "u8
                    + "or a mixed model."u8),
        Status.BadSubject => new("bad_subject"u8, "The subject of a row must be a number from 0 to n_subjects - 1, or -1 for none."u8),
        Status.Cancelled => new("cancelled"u8, "The call was cancelled."u8),
        Status.OutOfMemory => new("out_of_memory"u8, "Out of memory. Use fewer resamples or threads, or split the work."u8),
        Status.ThreadFailed => new("thread_failed"u8, "A thread could not start. Use fewer threads."u8),
        Status.InternalError => new("internal_error"u8, "An internal error occurred. Please report it, with the input."u8),
        _ => new("unknown"u8, "Unknown status."u8),
    };

    private readonly ref struct Words(ReadOnlySpan<byte> name, ReadOnlySpan<byte> message)
    {
        public ReadOnlySpan<byte> Name { get; } = name;
        public ReadOnlySpan<byte> Message { get; } = message;
    }
}
