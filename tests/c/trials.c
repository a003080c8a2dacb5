/* Covariates, groups by conditions, crossovers, replicates and reliability. The expected values are from R's lm and aov. */
#include "fixtures.h"

/* Student's (1908) hours of extra sleep: ten patients under one drug, then under the other. */
#define FIRST 0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2
#define SECOND 1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4
#define SLEEP samples_of(COPY(double, SECOND), COPY(double, FIRST), 10, 1)
#define HALVES COPY(int64_t, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1)

static renyi_options *classical(void)
{
    renyi_options *options = new_options(0);
    options->alpha = 0;
    return options;
}

CASE(a_covariate_gives_the_analysis_of_covariance)
{
    renyi_study_result *result = OUTPUT(renyi_study_result, 1);
    renyi_contrast_result *slope = OUTPUT(renyi_contrast_result, 1);
    CHECK_OK(renyi_adjusted_change_test(SLEEP, HALVES, 2, COPY(double, FIRST), NULL, 1, 1, NULL, classical(), result, NULL,
                                        NULL, slope, NULL, NULL, NULL, 0));
    CHECK_NEAR(result->estimate, -2.002456858731, 1e-10);
    CHECK_NEAR(result->pvalue, 0.088325895442, 1e-10);
    CHECK_NEAR(slope->estimate, -0.537584088915, 1e-10);
    CHECK_EQUAL(renyi_adjusted_change_test(SLEEP, HALVES, 2, COPY(double, FIRST, FIRST), NULL, 2, 0, NULL, NULL, result,
                                           NULL, NULL, NULL, NULL, NULL, NULL, 0), RENYI_STATUS_COLLAPSED);
    CHECK(result->part_at_fault == RENYI_PART_COVARIATE && result->at_fault == 1);
}

CASE(a_crossover_and_groups_by_conditions_agree_with_aov)
{
    renyi_study_result *results = OUTPUT(renyi_study_result, 3);
    CHECK_OK(renyi_crossover_test(SLEEP, HALVES, NULL, NULL, classical(), results, NULL, NULL, NULL, NULL, 0));
    CHECK_NEAR(results[0].statistic * results[0].statistic, 16.028250401284, 1e-9);
    CHECK_NEAR(results[1].statistic * results[1].statistic, 0.742215088283, 1e-9);
    CHECK_OK(renyi_grouped_repeated_test(samples_of(COPY(double, FIRST, SECOND), NULL, 10, 2), HALVES, 2, -1, NULL,
                                         classical(), results, NULL, NULL, NULL, NULL, 0));
    CHECK_NEAR(results[0].statistic, 0.742215088283, 1e-9);
    CHECK_NEAR(results[1].statistic, 16.028250401284, 1e-9);
    CHECK_NEAR(results[2].statistic, 16.611929229791, 1e-9);
}

CASE(replicates_give_the_mean_of_the_subjects_means)
{
    renyi_agreement_result *found = OUTPUT(renyi_agreement_result, 1);
    CHECK_OK(renyi_replicated_agreement(SLEEP, COPY(int64_t, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2), 3, NULL, classical(), found,
                                        NULL, NULL, NULL, NULL, NULL));
    CHECK_NEAR(found->bias.estimate, (3.6 / 2 + 3.6 / 4 + 8.6 / 4) / 3, 1e-12);
    CHECK(found->n_subjects == 3 && isnan(found->slope.low));
}

CASE(shrout_and_fleiss_example)
{
    double *ratings = COPY(double, 9, 6, 8, 7, 10, 6, 2, 1, 4, 1, 5, 2, 5, 3, 6, 2, 6, 4, 8, 2, 8, 6, 9, 7);
    renyi_reliability_result *found = OUTPUT(renyi_reliability_result, 1);
    CHECK_OK(renyi_reliability(samples_of(ratings, NULL, 6, 4), 0.95, classical(), found, NULL, NULL, NULL, NULL, 0));
    /* Their paper of 1979 prints two digits. */
    CHECK_NEAR(found->icc.estimate, 0.29, 0.005);
    CHECK_NEAR(found->icc_consistency.estimate, 0.71, 0.005);
    CHECK_NEAR(found->icc_mean.estimate, 0.62, 0.005);
}

CASE(an_infinite_value_has_its_part_and_its_row)
{
    double *values = COPY(double, FIRST, SECOND);
    values[17] = INFINITY;
    renyi_study_result *results = OUTPUT(renyi_study_result, 2);
    CHECK_EQUAL(renyi_crossover_test(samples_of(values, values + 10, 10, 1), HALVES, NULL, NULL, NULL, results, NULL, NULL,
                                     NULL, NULL, 0), RENYI_STATUS_NON_FINITE);
    CHECK(results->part_at_fault == RENYI_PART_SEQUENCE && results->at_fault == 1 && results->row_at_fault == 7);
    CHECK_OK(renyi_crossover_test(SLEEP, HALVES, NULL, NULL, NULL, results, NULL, NULL, NULL, NULL, 0));
    CHECK_EQUAL(results->row_at_fault, -1);
    renyi_reliability_result *found = OUTPUT(renyi_reliability_result, 1);
    CHECK_EQUAL(renyi_reliability(samples_of(values, NULL, 10, 2), 0.95, NULL, found, NULL, NULL, NULL, NULL, 0),
                RENYI_STATUS_NON_FINITE);
    CHECK(found->at_fault == 1 && found->row_at_fault == 7);
}
