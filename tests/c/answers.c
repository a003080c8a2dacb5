/* Reads a request as numbers and prints the library's answer, for the Python tests to judge. */
#include "fixtures.h"

#include <stdio.h>

static double *read_numbers(int64_t count)
{
    double *values = NEW(double, count);
    for (int64_t i = 0; i < count; i++)
        CHECK(scanf("%lf", &values[i]) == 1);
    return values;
}

static renyi_samples *read_sample(void)
{
    int64_t n = (int64_t)*read_numbers(1);
    double *x = read_numbers(n);
    return samples_of(x, read_numbers(n), n, 1);
}

static void print(const double *values, int64_t count)
{
    for (int64_t i = 0; i < count; i++)
        printf("%.17g ", values[i]);
    putchar('\n');
}

/* In: n, x, y, alpha, start; then for each test its kind, form, method and three null values.
 * Out: the parameters and the objective; the weights; then for each test its statistic, df and p-value. */
CASE(analysis)
{
    renyi_samples *sample = read_sample();
    renyi_options *options = new_options(0);
    options->alpha = *read_numbers(1);
    options->start = (renyi_start)*read_numbers(1);
    renyi_fit_result *fit = fits_of(sample, options);
    const double *p = fit->params;
    print((double[]){p[0], p[1], p[2], p[3], p[4], fit->objective}, 6);

    double *weights = NEW(double, sample->n_rows);
    CHECK_OK(renyi_weights(sample, fit, NULL, weights, NULL, NULL));
    print(weights, sample->n_rows);

    renyi_test_options *t = new_test(RENYI_TEST_KIND_MEANS, RENYI_METHOD_AUTO, 999);
    renyi_test_result *result = OUTPUT(renyi_test_result, 1);
    while (scanf("%d %d %d %lf %lf %lf", &t->test, &t->form, &t->method, &t->null_value[0], &t->null_value[1],
                 &t->null_value[2]) == 6) {
        CHECK_OK(renyi_test(fit, 1, t, sample, NULL, NULL, result));
        print((double[]){result->statistic, result->df, result->pvalue}, 3);
    }
}

/* In: n, x, y, alpha, the parameters. Out: V; the influence; the second-order influence on the test of variances. */
CASE(model)
{
    renyi_samples *at = read_sample();
    int64_t n = at->n_rows;
    double alpha = *read_numbers(1), *params = read_numbers(5);
    double *covariance = NEW(double, 25), *influence = NEW(double, 5 * n), *second_order = NEW(double, n);
    renyi_test_options *test = new_test(RENYI_TEST_KIND_VARIANCES, RENYI_METHOD_AUTO, 1);
    CHECK_OK(renyi_asymptotic_covariance(params, alpha, covariance));
    CHECK_OK(renyi_influence(at->x, at->y, n, params, alpha, influence));
    CHECK_OK(renyi_wald_influence(at->x, at->y, n, params, alpha, test, second_order));
    print(covariance, 25);
    print(influence, 5 * n);
    print(second_order, n);
}
