/* Ordinary analyses, for dump.c to record. */
#include "../c/fixtures.h"

#ifndef THREADS
#define THREADS 3
#endif

/* Past the last, with room for more. The library refuses those that it does not know. */
enum { LAST_METHOD = 9 };

static renyi_samples *with_outliers(int64_t n)
{
    double *x = noise(n), *y = noise(n);
    for (int64_t i = 0; i < n; i++)
        y[i] += 0.7 * x[i] + (i % 10 == 3 ? 6 : 0.1);
    return samples_of(x, y, n, 1);
}

static void test_in_every_way(const renyi_samples *sample, const renyi_options *options)
{
    renyi_fit_result *fit = fits_of(sample, options);
    renyi_test_options test;
    int succeeded = 0;
    for (int kind = 0; renyi_test_options_init(&test, sizeof test, kind) == RENYI_STATUS_OK; kind++)
        for (int method = 0; method <= LAST_METHOD; method++) {
            test.method = method;
            test.n_resamples = 199;
            if (sample->n_rows > 1000 && (method == RENYI_METHOD_CALIBRATED || method == RENYI_METHOD_PERMUTATION))
                continue;
            renyi_status status = renyi_test(fit, 1, &test, sample, NULL, options, OUTPUT(renyi_test_result, 1));
            *NEW(double, 1) = status;
            *NEW(double, 1) = renyi_test_samples(sample, fit, &test, 0, NULL, options, OUTPUT(renyi_test_result, 1),
                                                 OUTPUT(renyi_evidence_result, 1));
            succeeded += status == RENYI_STATUS_OK;
        }
    CHECK(succeeded >= 14);
}

CASE(every_test_by_every_method)
{
    const int64_t sizes[] = {12, 25, 200, 5000};
    const double alphas[] = {0, 0.2, 0.5};
    renyi_options *options = new_options(THREADS);
    for (int i = 0; i < LENGTH(sizes); i++)
        for (int j = 0; j < LENGTH(alphas); j++) {
            options->alpha = alphas[j];
            test_in_every_way(with_outliers(sizes[i]), options);
        }
}

CASE(the_wrappers_default_tests)
{
    const int64_t sizes[] = {10, 25, 200, 5000};
    renyi_options *options = new_options(THREADS);
    for (int i = 0; i < LENGTH(sizes); i++) {
        renyi_samples *sample = with_outliers(sizes[i]);
        for (int kind = RENYI_TEST_KIND_MEANS; kind <= RENYI_TEST_KIND_MEANS_VARIANCES; kind++)
            CHECK_OK(renyi_test_samples(sample, NULL, new_test(kind, RENYI_METHOD_SANDWICH, 199), 0, NULL, options,
                                        OUTPUT(renyi_test_result, 1), OUTPUT(renyi_evidence_result, 1)));
    }
}

CASE(agreement_and_studies)
{
    enum { ROWS = 60, GROUPS = 3 };
    renyi_samples *sample = with_outliers(ROWS), *conditions = new_samples(ROWS, GROUPS);
    int64_t *groups = NEW(int64_t, ROWS);
    for (int i = 0; i < ROWS; i++)
        groups[i] = i % GROUPS;
    CHECK_OK(renyi_agreement(sample, NULL, NULL, OUTPUT(renyi_agreement_result, 1), NEW(double, ROWS), NULL,
                             NEW(double, ROWS), NULL));
    CHECK_OK(renyi_change_test(sample, groups, GROUPS, NULL, NULL, OUTPUT(renyi_study_result, 1),
                               OUTPUT(renyi_contrast_result, GROUPS), NULL, NEW(double, ROWS), NULL, NULL, 0));
    CHECK_OK(renyi_repeated_test(conditions, NULL, NULL, OUTPUT(renyi_study_result, 1), NULL, NULL, NULL, NULL, 0));
}

CASE(a_batch_and_a_long_sample)
{
    fits_of(new_samples(25, 500), new_options(THREADS));
    fits_of(with_outliers(100000), new_options(THREADS));
}

CASE(a_simulation)
{
    CHECK_OK(renyi_simulate_null(new_table(20, 200), new_options(THREADS)));
    CHECK_OK(renyi_simulate(new_scenario(25), 0, 500, new_options(THREADS), new_test(RENYI_TEST_KIND_MEANS, RENYI_METHOD_AUTO, 199),
                            0.05, NULL, OUTPUT(renyi_test_result, 500), OUTPUT(renyi_power_result, 1)));
}
