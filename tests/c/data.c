/* Layouts, batches and degenerate data. */
#include "fixtures.h"

#include <string.h>

enum { ROWS = 37, COUNT = 19 };

/* Copies sample s out, by the rule that the header states. */
static renyi_samples *packed(const renyi_samples *all, int64_t s)
{
    double *x = NEW(double, all->n_rows), *y = NEW(double, all->n_rows);
    for (int64_t i = 0; i < all->n_rows; i++) {
        x[i] = all->x[(all->x_index ? all->x_index[s] : s) * all->x_sample_stride + i * all->x_row_stride];
        y[i] = all->y[(all->y_index ? all->y_index[s] : s) * all->y_sample_stride + i * all->y_row_stride];
    }
    return samples_of(x, y, all->n_rows, 1);
}

static double *weights_of(const renyi_samples *samples, const renyi_fit_result *fits)
{
    int64_t cells = samples->n_rows * samples->n_samples;
    double *weights = NEW(double, cells);
    CHECK_OK(renyi_weights(samples, fits, NULL, weights, NEW(double, cells), NEW(uint8_t, cells)));
    return weights;
}

static renyi_test_result *tests_of(const renyi_samples *samples, const renyi_fit_result *fits, renyi_method method)
{
    renyi_test_result *results = OUTPUT(renyi_test_result, samples->n_samples);
    renyi_test_options *test = new_test(RENYI_TEST_KIND_VARIANCES, method, 19);
    CHECK_OK(renyi_test(fits, samples->n_samples, test, samples, NULL, NULL, results));
    return results;
}

static void check_same_as_one_by_one(const renyi_samples *all)
{
    renyi_fit_result *fits = fits_of(all, new_options(3));
    double *weights = weights_of(all, fits);
    renyi_test_result *calibrated = tests_of(all, fits, RENYI_METHOD_CALIBRATED);
    renyi_test_result *permuted = tests_of(all, fits, RENYI_METHOD_PERMUTATION);
    for (int64_t s = 0; s < all->n_samples; s++) {
        renyi_samples *one = packed(all, s);
        renyi_fit_result *fit = fits_of(one, new_options(1));
        check_same_fit(&fits[s], fit, 0);
        CHECK(memcmp(weights + s * all->n_rows, weights_of(one, fit), all->n_rows * sizeof(double)) == 0);
        CHECK_EQUAL(calibrated[s].pvalue, tests_of(one, fit, RENYI_METHOD_CALIBRATED)->pvalue);
        CHECK_EQUAL(permuted[s].pvalue, tests_of(one, fit, RENYI_METHOD_PERMUTATION)->pvalue);
    }
}

CASE(samples_that_follow_on)
{
    const int64_t lengths[] = {15, 16, 17, 63, 65, 301, 1031, 5003};
    for (int i = 0; i < LENGTH(lengths); i++)
        check_same_as_one_by_one(new_samples(lengths[i], lengths[i] < 1000 ? 9 : 2));
}

CASE(samples_side_by_side)
{
    renyi_samples *all = new_samples(ROWS, COUNT);
    all->x_row_stride = all->y_row_stride = COUNT;
    all->x_sample_stride = all->y_sample_stride = 1;
    check_same_as_one_by_one(all);
}

CASE(x_and_y_interleaved)
{
    double *both = noise(2 * ROWS * COUNT);
    renyi_samples *all = samples_of(both, both + 1, ROWS, COUNT);
    all->x_row_stride = all->y_row_stride = 2;
    all->x_sample_stride = all->y_sample_stride = 2 * ROWS;
    check_same_as_one_by_one(all);
}

CASE(negative_strides)
{
    renyi_samples *all = new_samples(ROWS, COUNT);
    all->x += ROWS * COUNT - 1;
    all->x_row_stride = -1;
    all->x_sample_stride = -ROWS;
    check_same_as_one_by_one(all);
}

CASE(one_x_against_many_y)
{
    renyi_samples *all = new_samples(ROWS, COUNT);
    all->x = noise(ROWS);
    all->x_sample_stride = 0;
    check_same_as_one_by_one(all);
}

CASE(columns_paired_by_index)
{
    double *matrix = noise(3 * ROWS);
    renyi_samples *all = samples_of(matrix, matrix, ROWS, 4);
    all->x_index = COPY(int64_t, 0, 0, 1, 2);
    all->y_index = COPY(int64_t, 1, 2, 2, 0);
    check_same_as_one_by_one(all);
}

CASE(missing_pairs_differ_between_samples)
{
    double *x = noise(ROWS * COUNT), *y = noise(ROWS * COUNT);
    for (int s = 0; s < COUNT; s++)
        for (int i = 0; i < s; i++)
            (i % 2 ? x : y)[s * ROWS + 2 * i] = NAN;
    renyi_samples *all = samples_of(x, y, ROWS, COUNT);
    check_same_as_one_by_one(all);

    renyi_fit_result *fits = fits_of(all, NULL);
    double *weights = weights_of(all, fits);
    for (int s = 0; s < COUNT; s++)
        CHECK(fits[s].n == ROWS - s && fits[s].n_omitted == s);
    for (int i = 0; i < ROWS * COUNT; i++)
        CHECK(!isnan(weights[i]) == !isnan(x[i] + y[i]));
}

CASE(every_short_length_stays_in_bounds)
{
    for (int64_t n = 0; n <= 70; n++) {
        renyi_samples *one = new_samples(n, 1);
        renyi_options *options = new_options(0);
        options->alpha = 0;
        renyi_fit_result *fit = OUTPUT(renyi_fit_result, 1);
        CHECK_EQUAL(renyi_fit(one, options, fit), n < 4 ? RENYI_STATUS_TOO_FEW : RENYI_STATUS_OK);
        if (n < 4)
            continue;
        double sum = 0;
        for (int64_t i = 0; i < n; i++)
            sum += one->x[i];
        CHECK_NEAR(fit->params[0], sum / n, 1e-14);
        CHECK_EQUAL(weights_of(one, fit)[n - 1], 1);
    }
}

CASE(a_failed_sample_names_its_cause_and_spares_the_rest)
{
    const renyi_status statuses[] = {RENYI_STATUS_OK,        RENYI_STATUS_CONSTANT, RENYI_STATUS_NON_FINITE,
                                     RENYI_STATUS_COLLAPSED, RENYI_STATUS_TOO_FEW,  RENYI_STATUS_OK};
    const renyi_cause causes[] = {RENYI_CAUSE_NONE,      RENYI_CAUSE_CONSTANT_X, RENYI_CAUSE_INFINITE_Y,
                                  RENYI_CAUSE_COLLINEAR, RENYI_CAUSE_NONE,       RENYI_CAUSE_NONE};
    double *x = noise(6 * ROWS), *y = noise(6 * ROWS);
    y[2 * ROWS + 5] = -INFINITY;
    for (int i = 0; i < ROWS; i++) {
        x[ROWS + i] = 0.1;
        y[3 * ROWS + i] = x[3 * ROWS + i] + 2;
        x[4 * ROWS + i] = i < 3 ? i : NAN;
    }
    renyi_samples *all = samples_of(x, y, ROWS, 6);
    renyi_fit_result *fits = OUTPUT(renyi_fit_result, 6);
    renyi_test_result *results = OUTPUT(renyi_test_result, 6);
    renyi_test_options *test = new_test(RENYI_TEST_KIND_MEANS, RENYI_METHOD_AUTO, 99);

    CHECK_EQUAL(renyi_fit(all, NULL, fits), RENYI_STATUS_CONSTANT);
    CHECK_EQUAL(renyi_test(fits, 6, test, NULL, NULL, NULL, results), RENYI_STATUS_CONSTANT);
    for (int s = 0; s < 6; s++) {
        CHECK_EQUAL(fits[s].status, statuses[s]);
        CHECK_EQUAL(fits[s].cause, causes[s]);
        CHECK_EQUAL(results[s].status, statuses[s]);
        if (statuses[s] == RENYI_STATUS_OK)
            check_same_fit(&fits[s], fits_of(packed(all, s), NULL), 0);
        else
            CHECK(isnan(fits[s].params[0]) && isnan(results[s].estimate[0]) && isnan(results[s].pvalue));
    }
}

CASE(the_data_are_left_alone_and_a_change_is_noticed)
{
    double *x = noise(ROWS), *y = noise(ROWS);
    renyi_samples *one = samples_of(x, y, ROWS, 1), *before = packed(one, 0);
    renyi_fit_result *fit = fits_of(one, NULL);
    tests_of(one, fit, RENYI_METHOD_PERMUTATION);
    CHECK(memcmp(x, before->x, ROWS * sizeof *x) == 0 && memcmp(y, before->y, ROWS * sizeof *y) == 0);
    y[ROWS - 1] = nextafter(y[ROWS - 1], INFINITY);
    CHECK_EQUAL(renyi_weights(one, fit, NULL, NEW(double, ROWS), NULL, NULL), RENYI_STATUS_DATA_CHANGED);
}

CASE(a_kept_table_changes_no_answer)
{
    renyi_fit_result *fit = fits_of(new_samples(ROWS, 1), NULL);
    renyi_null_table *tables[] = {NULL, new_table(ROWS, 999), new_table(ROWS - 1, 999)};
    renyi_test_options *test = new_test(RENYI_TEST_KIND_CORRELATION, RENYI_METHOD_AUTO, 999);
    test->confidence_level = 0.95;
    renyi_test_result *results = NEW(renyi_test_result, 3);
    for (int i = 0; i < 3; i++) {
        if (tables[i])
            CHECK_OK(renyi_simulate_null(tables[i], NULL));
        CHECK_OK(renyi_test(fit, 1, test, NULL, tables[i], NULL, with_size(&results[i], sizeof *results)));
        CHECK_EQUAL(results[i].method, RENYI_METHOD_CALIBRATED);
        CHECK_EQUAL(results[i].pvalue, results[0].pvalue);
        CHECK_EQUAL(results[i].confidence_low, results[0].confidence_low);
    }
}

CASE(a_restriction_without_a_jacobian_matches_the_built_in_test)
{
    renyi_fit_result *fit = fits_of(new_samples(ROWS, 1), NULL);
    double *points = NEW(double, 21 * 5), *values = NEW(double, 21 * 2);
    CHECK_OK(renyi_wald_points(fit, points));
    for (int i = 0; i < 21; i++) {
        values[2 * i] = points[5 * i] - points[5 * i + 1];
        values[2 * i + 1] = points[5 * i + 2] - points[5 * i + 3];
    }
    renyi_test_options *test = new_test(RENYI_TEST_KIND_MEANS_VARIANCES, RENYI_METHOD_ASYMPTOTIC, 1);
    test->form = RENYI_FORM_WALD;
    renyi_test_result *own = OUTPUT(renyi_test_result, 1), *built_in = OUTPUT(renyi_test_result, 1);
    CHECK_OK(renyi_wald_test(fit, 2, values, NULL, RENYI_ALTERNATIVE_TWO_SIDED, 0, own));
    CHECK_OK(renyi_test(fit, 1, test, NULL, NULL, NULL, built_in));
    CHECK_NEAR(own->statistic, built_in->statistic, 1e-8);
}

CASE(notes_are_lines_that_end_in_a_zero_within_the_capacity)
{
    renyi_samples *samples = new_samples(ROWS, 1);
    renyi_options *options = new_options(1);
    renyi_fit_result *fit = fits_of(samples, options);
    char *text = NEW(char, RENYI_NOTES_CAPACITY);
    memset(text, 'x', RENYI_NOTES_CAPACITY);
    CHECK_OK(renyi_notes(fit, NULL, 1, RENYI_SUBJECT_SAMPLES, RENYI_NOTE_KIND_ALL, text, 1));
    CHECK(strcmp(text, "") == 0);

    options->alpha = 0.05;
    fit = fits_of(samples, options);
    renyi_test_options *test = new_test(RENYI_TEST_KIND_MEANS, RENYI_METHOD_CALIBRATED, 19);
    test->null_value[0] = 100;
    renyi_test_result *result = OUTPUT(renyi_test_result, 1);
    CHECK_OK(renyi_test(fit, 1, test, NULL, NULL, NULL, result));
    CHECK_OK(renyi_notes(fit, result, 1, RENYI_SUBJECT_SAMPLES, RENYI_NOTE_KIND_ALL, text, RENYI_NOTES_CAPACITY));
    CHECK(strstr(text, "None of 19 resamples") == text && strstr(text, ".\nalpha = 0.05 is the tuning parameter"));

    int64_t length = strchr(text, '\n') - text;
    char *snug = NEW(char, length + 1);
    CHECK_OK(renyi_notes(NULL, result, 1, RENYI_SUBJECT_SAMPLES, RENYI_NOTE_KIND_ALL, snug, length + 1));
    CHECK((int64_t)strlen(snug) == length && strncmp(snug, text, (size_t)length) == 0);
    CHECK_EQUAL(renyi_notes(fit, result, 1, RENYI_SUBJECT_SAMPLES, RENYI_NOTE_KIND_FLOOR, NEW(char, length), length),
                RENYI_STATUS_BAD_LENGTH);
}
