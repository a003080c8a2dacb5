/* R's names for the library's fields and enum values. */
#include "glue.h"

#define VOCABULARY(name, ...)                                \
    static const char *const name##_WORDS[] = {__VA_ARGS__}; \
    const vocabulary name = {name##_WORDS, COUNT_OF(name##_WORDS)}

#define LAYOUT(name, type, ...)                         \
    static const field name##_FIELDS[] = {__VA_ARGS__}; \
    const layout name = {name##_FIELDS, COUNT_OF(name##_FIELDS), sizeof(type)}

#define FIELD(type, member, as, names) {#member, offsetof(renyi_##type, member), as, names}

VOCABULARY(PARAMETERS, "mean_x", "mean_y", "sd_x", "sd_y", "rho");
VOCABULARY(REMAINDERS, "mean_remainder_x", "mean_remainder_y");
/* A double cannot hold 64 bits, so the fingerprint is kept in halves. */
VOCABULARY(HALVES, "fingerprint_low", "fingerprint_high");
VOCABULARY(ESTIMATES, "estimate1", "estimate2", "estimate3");

VOCABULARY(STARTS, [RENYI_START_ROBUST] = "robust", [RENYI_START_MLE] = "mle", [RENYI_START_GIVEN] = "given");
VOCABULARY(CAUSES, [RENYI_CAUSE_NONE] = "none", [RENYI_CAUSE_CONSTANT_X] = "constant_x",
           [RENYI_CAUSE_CONSTANT_Y] = "constant_y", [RENYI_CAUSE_COLLINEAR] = "collinear", [RENYI_CAUSE_TIES] = "ties",
           [RENYI_CAUSE_ALPHA_TOO_LARGE] = "alpha_too_large", [RENYI_CAUSE_FAR_START] = "far_start",
           [RENYI_CAUSE_INFINITE_X] = "infinite_x", [RENYI_CAUSE_INFINITE_Y] = "infinite_y",
           [RENYI_CAUSE_OVERFLOW] = "overflow");
VOCABULARY(TESTS, [RENYI_TEST_KIND_MEANS] = "means", [RENYI_TEST_KIND_VARIANCES] = "variances",
           [RENYI_TEST_KIND_CORRELATION] = "correlation", [RENYI_TEST_KIND_MEANS_VARIANCES] = "means_variances",
           [RENYI_TEST_KIND_COVARIANCE] = "covariance", [RENYI_TEST_KIND_MEAN_VECTOR] = "mean_vector",
           [RENYI_TEST_KIND_COVARIANCE_MATRIX] = "covariance_matrix");
VOCABULARY(FORMS, [RENYI_FORM_DEFAULT] = "default", [RENYI_FORM_WALD] = "wald", [RENYI_FORM_MODIFIED] = "modified",
           [RENYI_FORM_RAO] = "rao");
VOCABULARY(ALTERNATIVES, [RENYI_ALTERNATIVE_TWO_SIDED] = "two.sided", [RENYI_ALTERNATIVE_LESS] = "less",
           [RENYI_ALTERNATIVE_GREATER] = "greater");
VOCABULARY(METHODS, [RENYI_METHOD_AUTO] = "auto", [RENYI_METHOD_ASYMPTOTIC] = "asymptotic",
           [RENYI_METHOD_EXACT] = "exact", [RENYI_METHOD_CALIBRATED] = "calibrated",
           [RENYI_METHOD_PERMUTATION] = "permutation");
VOCABULARY(STATISTICS, [RENYI_STATISTIC_KIND_Z] = "z", [RENYI_STATISTIC_KIND_W] = "W", [RENYI_STATISTIC_KIND_T] = "t",
           [RENYI_STATISTIC_KIND_F] = "F");
VOCABULARY(CONTAMINATIONS, [RENYI_CONTAMINATION_NONE] = "none", [RENYI_CONTAMINATION_INFLATED] = "inflated",
           [RENYI_CONTAMINATION_STUDENT] = "student", [RENYI_CONTAMINATION_ONE_SIDED] = "one_sided");

static const char *status_words[RENYI_STATUS_NON_FINITE + 1];
const vocabulary STATUSES = {status_words, COUNT_OF(status_words)};

void name_statuses(void)
{
    for (int status = 0; status < STATUSES.count; status++) {
        status_words[status] = renyi_status_name(status);
    }
}

LAYOUT(FIT, renyi_fit_result,
       FIELD(fit_result, params, AS_DOUBLE, &PARAMETERS),
       FIELD(fit_result, status, AS_WORD, &STATUSES),
       FIELD(fit_result, n, AS_INT64, NULL),
       FIELD(fit_result, n_omitted, AS_INT64, NULL),
       FIELD(fit_result, support, AS_INT64, NULL),
       FIELD(fit_result, alpha, AS_DOUBLE, NULL),
       FIELD(fit_result, iterations, AS_INT32, NULL),
       FIELD(fit_result, objective, AS_DOUBLE, NULL),
       FIELD(fit_result, start, AS_WORD, &STARTS),
       FIELD(fit_result, cause, AS_WORD, &CAUSES),
       FIELD(fit_result, mean_remainder, AS_DOUBLE, &REMAINDERS),
       FIELD(fit_result, residual_sd, AS_DOUBLE, NULL),
       FIELD(fit_result, fingerprint, AS_UINT32, &HALVES));

/* The params and the status alone. */
const layout FIT_ESTIMATES = {FIT_FIELDS, 2, sizeof(renyi_fit_result)};

LAYOUT(TEST, renyi_test_result,
       FIELD(test_result, estimate, AS_DOUBLE, &ESTIMATES),
       FIELD(test_result, statistic, AS_DOUBLE, NULL),
       FIELD(test_result, statistic_kind, AS_WORD, &STATISTICS),
       FIELD(test_result, df, AS_DOUBLE, NULL),
       FIELD(test_result, df2, AS_DOUBLE, NULL),
       FIELD(test_result, pvalue, AS_DOUBLE, NULL),
       FIELD(test_result, confidence_low, AS_DOUBLE, NULL),
       FIELD(test_result, confidence_high, AS_DOUBLE, NULL),
       FIELD(test_result, method, AS_WORD, &METHODS),
       FIELD(test_result, at_floor, AS_FLAG, NULL),
       FIELD(test_result, n_resamples, AS_INT64, NULL),
       FIELD(test_result, standard_error, AS_DOUBLE, NULL));

LAYOUT(POWER, renyi_power_result,
       FIELD(power_result, n, AS_INT64, NULL),
       FIELD(power_result, power, AS_DOUBLE, NULL),
       FIELD(power_result, standard_error, AS_DOUBLE, NULL),
       FIELD(power_result, n_simulations, AS_INT64, NULL),
       FIELD(power_result, n_rejected, AS_INT64, NULL),
       FIELD(power_result, n_failed, AS_INT64, NULL));

LAYOUT(NORMALITY, renyi_normality_result,
       FIELD(normality_result, status, AS_WORD, &STATUSES),
       FIELD(normality_result, cause, AS_WORD, &CAUSES),
       FIELD(normality_result, n, AS_INT64, NULL),
       FIELD(normality_result, skewness, AS_DOUBLE, NULL),
       FIELD(normality_result, skewness_pvalue, AS_DOUBLE, NULL),
       FIELD(normality_result, kurtosis, AS_DOUBLE, NULL),
       FIELD(normality_result, kurtosis_pvalue, AS_DOUBLE, NULL),
       FIELD(normality_result, henze_zirkler, AS_DOUBLE, NULL),
       FIELD(normality_result, henze_zirkler_pvalue, AS_DOUBLE, NULL));

LAYOUT(LIMITS, renyi_limits,
       FIELD(limits, rows, AS_INT64, NULL),
       FIELD(limits, samples, AS_INT64, NULL),
       FIELD(limits, cells, AS_INT64, NULL),
       FIELD(limits, threads, AS_INT64, NULL),
       FIELD(limits, grid, AS_INT64, NULL),
       FIELD(limits, resamples, AS_INT64, NULL),
       FIELD(limits, tail_resamples, AS_INT64, NULL),
       FIELD(limits, simulations, AS_INT64, NULL),
       FIELD(limits, simulated_rows, AS_INT64, NULL),
       FIELD(limits, henze_zirkler_rows, AS_INT64, NULL),
       FIELD(limits, calibrated_rows, AS_INT64, NULL));

LAYOUT(OPTIONS, renyi_options,
       FIELD(options, alpha, AS_DOUBLE, NULL),
       FIELD(options, start, AS_WORD, &STARTS),
       FIELD(options, threads, AS_INT32, NULL),
       FIELD(options, start_params, AS_DOUBLE, &PARAMETERS));

LAYOUT(TEST_OPTIONS, renyi_test_options,
       FIELD(test_options, test, AS_WORD, &TESTS),
       FIELD(test_options, form, AS_WORD, &FORMS),
       FIELD(test_options, alternative, AS_WORD, &ALTERNATIVES),
       FIELD(test_options, method, AS_WORD, &METHODS),
       FIELD(test_options, null_value, AS_DOUBLE, &ESTIMATES),
       FIELD(test_options, n_resamples, AS_INT64, NULL),
       FIELD(test_options, max_resamples, AS_INT64, NULL),
       FIELD(test_options, seed, AS_INT64, NULL),
       FIELD(test_options, confidence_level, AS_DOUBLE, NULL));

LAYOUT(SCENARIO, renyi_scenario,
       FIELD(scenario, n, AS_INT64, NULL),
       FIELD(scenario, params, AS_DOUBLE, &PARAMETERS),
       FIELD(scenario, contamination, AS_WORD, &CONTAMINATIONS),
       FIELD(scenario, fraction, AS_DOUBLE, NULL),
       FIELD(scenario, seed, AS_INT64, NULL));

LAYOUT(NULL_TABLE, renyi_null_table,
       FIELD(null_table, n, AS_INT64, NULL),
       FIELD(null_table, alpha, AS_DOUBLE, NULL),
       FIELD(null_table, start, AS_WORD, &STARTS),
       FIELD(null_table, seed, AS_INT64, NULL),
       FIELD(null_table, n_resamples, AS_INT64, NULL),
       FIELD(null_table, n_kept, AS_INT64, NULL));
