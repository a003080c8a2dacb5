/* Valid arguments, each in memory of exactly its size. */
#ifndef FIXTURES_H
#define FIXTURES_H

#include "check.h"

#include <renyi.h>
#include <stdlib.h>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>

/* The first call starts the runtime, which keeps a few blocks for good where the leak checker cannot see them. */
__attribute__((constructor)) static void start_runtime(void)
{
    __lsan_disable();
    renyi_vector_bits();
    __lsan_enable();
}
#endif

#define OUTPUT(type, count) ((type *)with_size(NEW(type, count), sizeof(type)))

static inline void *with_size(void *first, size_t size)
{
    *(int64_t *)first = (int64_t)size;
    return first;
}

/* Roughly normal numbers, from a generator that is not the library's. */
static inline double *noise(int64_t count)
{
    static unsigned short state[3] = {1, 2, 3};
    double *values = NEW(double, count);
    for (int64_t i = 0; i < count; i++)
        for (int term = 0; term < 4; term++)
            values[i] += erand48(state) - 0.5;
    return values;
}

static inline renyi_samples *samples_of(const double *x, const double *y, int64_t n_rows, int64_t n_samples)
{
    renyi_samples *samples = NEW(renyi_samples, 1);
    CHECK_OK(renyi_samples_init(samples, sizeof *samples, x, y, n_rows));
    samples->n_samples = n_samples;
    return samples;
}

static inline renyi_samples *new_samples(int64_t n_rows, int64_t n_samples)
{
    double *x = noise(n_rows * n_samples);
    return samples_of(x, noise(n_rows * n_samples), n_rows, n_samples);
}

static inline renyi_options *new_options(int32_t threads)
{
    renyi_options *options = NEW(renyi_options, 1);
    CHECK_OK(renyi_options_init(options, sizeof *options));
    options->threads = threads;
    return options;
}

static inline renyi_test_options *new_test(renyi_test_kind kind, renyi_method method, int64_t n_resamples)
{
    renyi_test_options *test = NEW(renyi_test_options, 1);
    CHECK_OK(renyi_test_options_init(test, sizeof *test, kind));
    test->method = method;
    test->n_resamples = n_resamples;
    return test;
}

static inline renyi_scenario *new_scenario(int64_t n)
{
    return COPY(renyi_scenario, {.struct_size = sizeof(renyi_scenario), .n = n, .params = {1, 0, 1, 1, 0.5}});
}

/* Not yet simulated. It matches the default options. */
static inline renyi_null_table *new_table(int64_t n, int64_t n_resamples)
{
    return COPY(renyi_null_table, {.struct_size = sizeof(renyi_null_table), .n = n, .alpha = 0.2,
                                   .n_resamples = n_resamples, .entries = NEW(double, 5 * n_resamples)});
}

static inline renyi_fit_result *fits_of(const renyi_samples *samples, const renyi_options *options)
{
    renyi_fit_result *fits = OUTPUT(renyi_fit_result, samples->n_samples);
    CHECK_OK(renyi_fit(samples, options, fits));
    return fits;
}

static inline void check_same_fit(const renyi_fit_result *found, const renyi_fit_result *expected, double tolerance)
{
    CHECK_EQUAL(found->struct_size, sizeof *found);
    CHECK_EQUAL(found->status, expected->status);
    CHECK_EQUAL(found->n, expected->n);
    CHECK_EQUAL(found->support, expected->support);
    for (int i = 0; i < 5; i++)
        CHECK_NEAR(found->params[i], expected->params[i], tolerance);
}

#endif
