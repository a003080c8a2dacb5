/* Groups' changes, repeated measures and evidence. The expected values are from R's t.test, oneway.test and anova.mlm. */
#include "fixtures.h"

#include <string.h>

/* Student's (1908) hours of extra sleep: ten patients under one drug, then under the other. */
#define SLEEP \
    COPY(double, 0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2, 1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4)

enum { ROWS = 20 };

static renyi_options *classical(void)
{
    renyi_options *options = new_options(0);
    options->alpha = 0;
    return options;
}

/* Runs of rows, which end at these two rows and at the last. */
static int64_t *runs(int first_end, int second_end)
{
    int64_t *groups = NEW(int64_t, ROWS);
    for (int row = 0; row < ROWS; row++)
        groups[row] = (row >= first_end) + (row >= second_end);
    return groups;
}

CASE(two_groups_give_welchs_t)
{
    renyi_study_options *wanted = OUTPUT(renyi_study_options, 1);
    wanted->confidence_level = 0.95;
    renyi_study_result *result = OUTPUT(renyi_study_result, 1);
    renyi_contrast_result *changes = OUTPUT(renyi_contrast_result, 2);
    CHECK_OK(renyi_change_test(samples_of(SLEEP, NULL, ROWS, 1), runs(10, ROWS), 2, wanted, classical(), result,
                               changes, NULL, NULL, NULL, NULL, 0));
    CHECK_EQUAL(result->statistic_kind, RENYI_STATISTIC_KIND_T);
    CHECK_NEAR(result->statistic, -1.8608134674868531, 1e-12);
    CHECK_NEAR(result->df, 17.776473516178498, 1e-11);
    CHECK_NEAR(result->pvalue, 0.0793941401873582, 1e-12);
    CHECK_NEAR(result->confidence_low, -3.3654832307117104, 1e-11);
    CHECK_NEAR(result->confidence_high, 0.2054832307117102, 1e-11);
    CHECK_NEAR(changes[1].estimate, 2.33, 1e-14);
}

CASE(three_groups_give_welchs_f)
{
    renyi_study_result *result = OUTPUT(renyi_study_result, 1);
    CHECK_OK(renyi_change_test(samples_of(SLEEP, NULL, ROWS, 1), runs(6, 13), 3, NULL, classical(), result, NULL, NULL,
                               NULL, NULL, NULL, 0));
    CHECK_NEAR(result->statistic, 2.593861877362216, 1e-12);
    CHECK_NEAR(result->df2, 10.261627932248768, 1e-11);
    CHECK_NEAR(result->pvalue, 0.122542056830578, 1e-12);
    CHECK(isnan(result->estimate));
}

CASE(conditions_give_greenhouse_and_geissers_test)
{
    renyi_study_options *wanted = OUTPUT(renyi_study_options, 1);
    wanted->has_baseline = 1;
    wanted->baseline = 2;
    renyi_study_result *result = OUTPUT(renyi_study_result, 1);
    renyi_contrast_result *contrasts = OUTPUT(renyi_contrast_result, 3);
    CHECK_OK(renyi_repeated_test(samples_of(SLEEP, NULL, 5, 4), wanted, classical(), result, contrasts,
                                 NEW(double, 3 * 5), NEW(uint8_t, 3 * 5), NULL, 0));
    CHECK_NEAR(result->statistic, 13.6493633692458, 1e-11);
    CHECK_NEAR(result->pvalue, 0.00281635290635609, 1e-13);
    CHECK(contrasts[0].x == 0 && contrasts[0].y == 2 && contrasts[2].x == 3 && contrasts[2].y == 2);
    CHECK_NEAR(contrasts[0].pvalue, 0.0310544214870282, 1e-12);
    CHECK_NEAR(contrasts[2].estimate, 3.9 - 0.76, 1e-14);
}

CASE(a_wild_value_is_flagged_in_its_own_row)
{
    double *values = SLEEP, *weights = NEW(double, ROWS);
    int64_t *groups = NEW(int64_t, ROWS);
    for (int row = 0; row < ROWS; row++)
        groups[row] = row == 4 ? -1 : row % 2;
    values[7] = -999;
    uint8_t *outliers = NEW(uint8_t, ROWS);
    renyi_study_result *result = OUTPUT(renyi_study_result, 1);
    CHECK_OK(renyi_change_test(samples_of(values, NULL, ROWS, 1), groups, 2, NULL, NULL, result, NULL, NULL, weights,
                               outliers, NULL, 0));
    for (int row = 0; row < ROWS; row++)
        CHECK_EQUAL(outliers[row], row == 7);
    CHECK(weights[7] == 0 && isnan(weights[4]) && result->n_omitted == 1 && fabs(result->estimate) < 2);
}

CASE(a_group_of_one_is_named)
{
    renyi_study_result *result = OUTPUT(renyi_study_result, 1);
    char *text = NEW(char, RENYI_NOTES_CAPACITY);
    CHECK_EQUAL(renyi_change_test(samples_of(SLEEP, NULL, ROWS, 1), runs(10, 11), 3, NULL, NULL, result, NULL, NULL,
                                  NULL, NULL, text, RENYI_NOTES_CAPACITY),
                RENYI_STATUS_TOO_FEW);
    CHECK(result->at_fault == 1 && isnan(result->pvalue) && strstr(text, "only 1 complete pair"));
}

static renyi_evidence_result *evidence_of(double *values, renyi_test_kind kind, renyi_test_result *result)
{
    renyi_evidence_result *evidence = OUTPUT(renyi_evidence_result, 1);
    CHECK_OK(renyi_test_samples(samples_of(values, values + 10, 10, 1), NULL, new_test(kind, RENYI_METHOD_AUTO, 99), 0,
                                NULL, NULL, result, evidence));
    return evidence;
}

CASE(a_result_that_rests_on_a_flagged_pair_gives_the_paired_t)
{
    double *values = SLEEP;
    values[18] = 46;
    renyi_test_result *result = OUTPUT(renyi_test_result, 1);
    renyi_evidence_result *evidence = evidence_of(values, RENYI_TEST_KIND_MEANS, result);
    char *text = NEW(char, RENYI_NOTES_CAPACITY);
    CHECK_OK(renyi_test_notes(evidence, result, 1, RENYI_SUBJECT_SAMPLES, RENYI_NOTE_KIND_DECIDED, text,
                              RENYI_NOTES_CAPACITY));
    CHECK(result->pvalue < 0.01 && result->statistic_kind == RENYI_STATISTIC_KIND_T);
    CHECK(strstr(text, "the estimate is -5.72") && strstr(text, "classical p = 0.23"));
}

CASE(a_correlation_has_no_effect_size)
{
    renyi_evidence_result *evidence = evidence_of(SLEEP, RENYI_TEST_KIND_CORRELATION, OUTPUT(renyi_test_result, 1));
    CHECK_EQUAL(renyi_effect_size(evidence, 1, 0.95, NEW(double, 1), NEW(double, 1), NEW(double, 1)),
                RENYI_STATUS_NO_EFFECT_SIZE);
}

/* The p-values are those of R's t.test and cor.test; for variances, cor.test of the sum and the difference. */
CASE(a_comparison_has_each_classical_test_and_its_robust_twin)
{
    double *values = SLEEP;
    renyi_test_result *results = OUTPUT(renyi_test_result, RENYI_COMPARED_TESTS);
    renyi_fit_result *fits = OUTPUT(renyi_fit_result, 2);
    CHECK_OK(renyi_compare(samples_of(values, values + 10, 10, 1), new_test(RENYI_TEST_KIND_MEANS, RENYI_METHOD_AUTO, 99), 0,
                           NULL, fits, results, NULL));
    CHECK(fits[0].alpha == 0 && fits[1].alpha == 0.2);
    const double classical[] = {0.00283289019738427, 0.612912877461085, 0.00596499579691846};
    const renyi_test_kind kinds[] = {RENYI_TEST_KIND_MEANS, RENYI_TEST_KIND_VARIANCES, RENYI_TEST_KIND_CORRELATION};
    for (int i = 0; i < LENGTH(kinds); i++) {
        renyi_test_result *alone = OUTPUT(renyi_test_result, 1);
        evidence_of(values, kinds[i], alone);
        CHECK_NEAR(results[2 * i].pvalue, classical[i], 1e-10);
        CHECK(results[2 * i + 1].pvalue == alone->pvalue);
    }
}

CASE(a_failure_is_explained_with_its_row)
{
    double *values = SLEEP;
    values[13] = -INFINITY;
    renyi_samples *samples = samples_of(values, values + 10, 10, 1);
    renyi_fit_result *fit = OUTPUT(renyi_fit_result, 1);
    CHECK_EQUAL(renyi_fit(samples, NULL, fit), RENYI_STATUS_NON_FINITE);
    renyi_sample_state state = {sizeof state, fit->status, fit->cause, fit->n, fit->n_omitted};
    char *text = NEW(char, RENYI_NOTES_CAPACITY);
    CHECK_OK(renyi_explain(samples, &state, 1, RENYI_SUBJECT_SAMPLES, text, RENYI_NOTES_CAPACITY));
    CHECK(strstr(text, "{y} is infinite at {row 3}"));
}

CASE(a_column_of_ids_is_noticed_by_its_values_or_its_name)
{
    double *table = COPY(double, 1, 2, 3, 4, 5, 61, 72, 65, 80, 58);
    char *text = NEW(char, RENYI_NOTES_CAPACITY);
    CHECK_OK(renyi_stray_notes(samples_of(table, NULL, 5, 2), NULL, text, RENYI_NOTES_CAPACITY));
    CHECK(strstr(text, "{column 0} looks like the subjects' ids") && !strstr(text, "{column 1}"));
    CHECK_OK(renyi_stray_notes(samples_of(table + 5, table + 5, 5, 1), "Gr\xf6\xdf" "e\nPatient ID", text, RENYI_NOTES_CAPACITY));
    CHECK(strstr(text, "{column 1} looks like the subjects' ids") && !strstr(text, "{column 0}"));
    CHECK_OK(renyi_stray_notes(samples_of(table + 5, NULL, 5, 1), "kg", text, RENYI_NOTES_CAPACITY));
    CHECK_EQUAL(*text, 0);
}
