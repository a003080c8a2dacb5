/* Living in another's process: fork, threads, and limits on memory. */
#include "fixtures.h"
#include "process.h"

#include <pthread.h>
#include <signal.h>
#include <unistd.h>

enum { COUNT = 4000 };

static renyi_samples *batch;
static renyi_options *threaded;
static renyi_fit_result *expected;

static void prepare_batch(void)
{
    batch = new_samples(25, COUNT);
    threaded = new_options(4);
    expected = fits_of(batch, new_options(1));
}

static void check_batch(void)
{
    renyi_fit_result *fits = fits_of(batch, threaded);
    for (int i = 0; i < COUNT; i++)
        check_same_fit(&fits[i], &expected[i], 0);
}

/* Each round is four calls. Some thousands of them make the library's collector run. */
static void make_small_calls(int rounds)
{
    renyi_samples samples = *batch;
    samples.n_samples = 1;
    renyi_test_options test;
    CHECK_OK(renyi_test_options_init(&test, sizeof test, RENYI_TEST_KIND_VARIANCES));
    test.method = RENYI_METHOD_ASYMPTOTIC;
    for (int i = 0; i < rounds; i++) {
        double weights[25];
        renyi_fit_result fit = {.struct_size = sizeof fit};
        renyi_test_result result = {.struct_size = sizeof result};
        CHECK_OK(renyi_fit(&samples, NULL, &fit));
        CHECK_OK(renyi_weights(&samples, &fit, NULL, weights, NULL, NULL));
        CHECK_OK(renyi_test(&fit, 1, &test, NULL, NULL, NULL, &result));
        CHECK_EQUAL(renyi_fit_path(&samples, (double[]){2}, 1, NULL, &fit), RENYI_STATUS_BAD_ALPHA);
    }
}

static void work(void)
{
    check_batch();
    make_small_calls(10000);
    check_batch();
}

static void *work_on_thread(void *unused)
{
    work();
    return unused;
}

static void work_on_many_threads(void)
{
    pthread_t callers[6];
    for (int i = 0; i < LENGTH(callers); i++)
        CHECK(pthread_create(&callers[i], NULL, work_on_thread, NULL) == 0);
    for (int i = 0; i < LENGTH(callers); i++)
        CHECK(pthread_join(callers[i], NULL) == 0);
}

static void work_and_fork_again(void)
{
    work();
    work_on_many_threads();
    CHECK_EQUAL(in_child(work), 0);
}

CASE(a_child_forked_after_threaded_work_gives_the_same_answers)
{
    prepare_batch();
    work();
    CHECK_EQUAL(in_child(work_and_fork_again), 0);
    work();
}

static pthread_barrier_t barrier;

static void *work_then_idle(void *unused)
{
    work();
    pthread_barrier_wait(&barrier);
    pthread_barrier_wait(&barrier);
    return unused;
}

CASE(a_child_does_not_wait_for_a_thread_that_only_the_parent_has)
{
    pthread_t idle;
    prepare_batch();
    pthread_barrier_init(&barrier, NULL, 2);
    CHECK(pthread_create(&idle, NULL, work_then_idle, NULL) == 0);
    pthread_barrier_wait(&barrier);
    CHECK_EQUAL(in_child(work_and_fork_again), 0);
    pthread_barrier_wait(&barrier);
    pthread_join(idle, NULL);
}

CASE(many_threads_call_at_once)
{
    prepare_batch();
    work_on_many_threads();
}

CASE(a_host_may_block_every_signal)
{
    sigset_t all;
    sigfillset(&all);
    CHECK(pthread_sigmask(SIG_BLOCK, &all, NULL) == 0);
    prepare_batch();
    work_on_many_threads();
}

/* As a daemon does. The library goes on pausing its threads with a signal. */
CASE(a_host_may_reset_every_handler)
{
    prepare_batch();
    for (int number = 1; number <= SIGRTMAX; number++)
        signal(number, SIG_DFL);
    work_on_many_threads();
}

CASE(no_thread_outlives_its_call)
{
    long before = process_status("Threads:");
    prepare_batch();
    check_batch();
    /* The kernel counts a thread for a moment after it has been joined. */
    for (int i = 0; i < 500 && process_status("Threads:") > before; i++)
        usleep(10000);
    CHECK_EQUAL(process_status("Threads:"), before);
}

/* The library's heap grows until its first collections. */
static void warm_up(void)
{
    prepare_batch();
    make_small_calls(50000);
}

/* The smallest block that malloc gives, lost once in every 30 calls of a million, would be past this. */
static void check_no_growth(long before)
{
    CHECK_NEAR(fmax(process_status("VmRSS:") - before, 0), 0, 1000);
}

CASE(memory_is_flat_over_a_million_calls)
{
    warm_up();
    long before = process_status("VmRSS:");
    make_small_calls(250000);
    check_no_growth(before);
}

CASE(memory_is_flat_over_threaded_calls)
{
    renyi_null_table *table = new_table(20, 64);
    renyi_options *options = new_options(3);
    long before = 0;
    warm_up();
    for (int i = 0; i < 8000; i++) {
        if (i == 2000)
            before = process_status("VmRSS:");
        CHECK_OK(renyi_simulate_null(table, options));
    }
    check_no_growth(before);
}

static void *call_briefly(void *unused)
{
    make_small_calls(1);
    return unused;
}

CASE(memory_is_flat_over_short_lived_callers)
{
    long before = 0;
    warm_up();
    for (int i = 0; i < 25000; i++) {
        pthread_t caller;
        if (i == 5000)
            before = process_status("VmRSS:");
        CHECK(pthread_create(&caller, NULL, call_briefly, NULL) == 0 && pthread_join(caller, NULL) == 0);
    }
    check_no_growth(before);
}

CASE(it_loads_and_runs_in_4_gb_of_address_space)
{
    if (!getenv("RESTARTED_UNDER_LIMIT")) {
        set_limit(RLIMIT_AS, 4000 * MEGABYTE);
        setenv("RESTARTED_UNDER_LIMIT", "1", 1);
        execl("/proc/self/exe", "host", __func__ + strlen("case_"), (char *)NULL);
        FAIL("could not restart");
    }
    prepare_batch();
    work();
    fits_of(new_samples(1000000, 1), threaded);
    CHECK(malloc(2000 * MEGABYTE) != NULL); /* The host still has room. */
}

CASE(running_out_of_memory_is_a_status)
{
    prepare_batch();
    renyi_test_options *test = new_test(RENYI_TEST_KIND_MEANS, RENYI_METHOD_CALIBRATED, 10000000);
    renyi_test_result *result = OUTPUT(renyi_test_result, 1);
    renyi_options *options = new_options(1);
    leave_room(RLIMIT_AS, 16 * MEGABYTE); /* The table needs 400. */
    CHECK_EQUAL(renyi_test(expected, 1, test, NULL, NULL, options, result), RENYI_STATUS_OUT_OF_MEMORY);
    test->n_resamples = 999;
    CHECK_OK(renyi_test(expected, 1, test, NULL, NULL, options, result));
}

CASE(a_request_past_a_limit_is_refused_before_any_allocation)
{
    prepare_batch();
    renyi_limits *limits = OUTPUT(renyi_limits, 1);
    CHECK_OK(renyi_get_limits(limits));
    renyi_test_options *test = new_test(RENYI_TEST_KIND_MEANS, RENYI_METHOD_CALIBRATED, limits->resamples + 1);
    renyi_test_result *result = OUTPUT(renyi_test_result, 1);
    renyi_fit_result *fit = OUTPUT(renyi_fit_result, 1);
    leave_room(RLIMIT_AS, MEGABYTE);
    CHECK_EQUAL(renyi_test(expected, 1, test, NULL, NULL, NULL, result), RENYI_STATUS_BAD_RESAMPLES);
    CHECK_EQUAL(renyi_fit(batch, new_options((int32_t)limits->threads + 1), fit), RENYI_STATUS_BAD_THREADS);
    CHECK_EQUAL(renyi_fit(samples_of(batch->x, batch->y, limits->rows + 1, 1), NULL, fit), RENYI_STATUS_TOO_LARGE);
    CHECK_EQUAL(renyi_fit(samples_of(batch->x, batch->y, 25, limits->samples + 1), NULL, fit), RENYI_STATUS_TOO_LARGE);
    CHECK_EQUAL(renyi_fit_path(new_samples(25, 1), noise(1), limits->grid + 1, NULL, fit), RENYI_STATUS_BAD_GRID);
    CHECK_EQUAL(renyi_simulate(new_scenario(limits->simulated_rows + 1), 0, 1, NULL, NULL, 0.05, fit, NULL, NULL),
                RENYI_STATUS_TOO_LARGE);
}

/* The limit on processes counts threads, and binds anyone but root. */
static void forbid_new_threads(void)
{
    const uid_t nobody = 65534;
    CHECK(geteuid() != 0 || setuid(nobody) == 0);
    CHECK(setrlimit(RLIMIT_NPROC, &(struct rlimit){1, 1}) == 0);
}

CASE(a_thread_that_cannot_start_is_a_status)
{
    prepare_batch();
    forbid_new_threads();
    CHECK_EQUAL(renyi_fit(batch, threaded, OUTPUT(renyi_fit_result, COUNT)), RENYI_STATUS_THREAD_FAILED);
    threaded->threads = 1;
    check_batch();
}

CASE(automatic_threads_make_do_with_fewer)
{
    prepare_batch();
    forbid_new_threads();
    threaded->threads = 0;
    check_batch();
}
