/* Little memory, or a cap on it: the library gives an answer or an error, and leaves the host its room. */
#include "fixtures.h"
#include "process.h"

#include <pthread.h>
#include <unistd.h>

enum { COUNT = 1400, PAGE = 4096 };

static int resource;
static rlim_t room;
static renyi_samples *batch;
static renyi_options *options;
static renyi_fit_result *expected, *fits;

/* At alpha 0 a fit is quick, and a sweep can afford a process for every page. */
static void prepare_batch(int64_t count, int32_t threads)
{
    batch = new_samples(25, count);
    options = new_options(1);
    options->alpha = 0;
    expected = fits_of(batch, options);
    fits = OUTPUT(renyi_fit_result, count);
    options->threads = threads;
}

static void sweep(int limited, rlim_t from, rlim_t to, rlim_t step, void (*body)(void))
{
    resource = limited;
    for (room = from; room <= to; room += step) {
        int status = in_child(body);
        if (status != 0)
            FAIL("status %d with %lu KiB to spare", status, (unsigned long)room / 1024);
    }
}

static void fit_or_fail_politely(void)
{
    renyi_status status = renyi_fit(batch, options, fits);
    CHECK(status == RENYI_STATUS_OK || status == RENYI_STATUS_OUT_OF_MEMORY || status == RENYI_STATUS_THREAD_FAILED);
}

static void check_recovery(void)
{
    set_limit(resource, RLIM_INFINITY);
    CHECK_OK(renyi_fit(batch, options, fits));
    for (int i = 0; i < batch->n_samples; i++)
        check_same_fit(&fits[i], &expected[i], 0);
}

static void fit_in_little_room(void)
{
    leave_room(resource, room);
    fit_or_fail_politely();
    check_recovery();
}

/* Just past a number of whole stacks, of 2 or 8 MiB, there is room for a thread but not for what it needs next. */
static void sweep_past_stacks(int limited)
{
    prepare_batch(COUNT, 4);
    for (rlim_t stacks = 0; stacks <= 24 * MEGABYTE; stacks += 2 * MEGABYTE)
        sweep(limited, stacks, stacks + 24 * PAGE, PAGE, fit_in_little_room);
}

CASE(threads_short_of_memory_never_end_the_process)
{
    sweep_past_stacks(RLIMIT_AS);
}

CASE(nor_do_they_under_a_cap_on_data)
{
    sweep_past_stacks(RLIMIT_DATA);
}

CASE(nor_do_64_threads)
{
    prepare_batch(16 * COUNT, 64);
    sweep(RLIMIT_AS, 100 * MEGABYTE, 1500 * MEGABYTE, 50 * MEGABYTE + PAGE, fit_in_little_room);
}

static pthread_barrier_t capped;

static void *fit_once_capped(void *unused)
{
    pthread_barrier_wait(&capped);
    fit_or_fail_politely();
    return unused;
}

static void fit_on_a_new_thread(void)
{
    pthread_t caller;
    pthread_barrier_init(&capped, NULL, 2);
    CHECK(pthread_create(&caller, NULL, fit_once_capped, NULL) == 0);
    leave_room(resource, room);
    pthread_barrier_wait(&capped);
    CHECK(pthread_join(caller, NULL) == 0);
    check_recovery();
}

CASE(nor_does_the_first_call_from_a_thread_of_the_host)
{
    prepare_batch(COUNT, 1);
    sweep(RLIMIT_AS, 0, 64 * PAGE, PAGE, fit_on_a_new_thread);
    sweep(RLIMIT_DATA, 0, 64 * PAGE, PAGE, fit_on_a_new_thread);
}

static void call_often_in_little_room(void)
{
    leave_room(resource, room);
    for (int i = 0; i < 20000; i++)
        fit_or_fail_politely();
    check_recovery();
}

/* The library's own heap is still growing at first. */
CASE(nor_do_many_calls_under_a_cap_on_data)
{
    prepare_batch(1, 1);
    sweep(RLIMIT_DATA, 0, 2 * MEGABYTE, 33 * PAGE, call_often_in_little_room);
}

static void start_in_little_room(void)
{
    leave_room(resource, room);
    const char *refusal = renyi_initialize();
    CHECK(refusal ? room < 105 * MEGABYTE && strstr(refusal, "ulimit") : renyi_vector_bits() >= 128);
    set_limit(resource, RLIM_INFINITY);
    CHECK(renyi_initialize() == NULL);
    fits_of(new_samples(25, 1), NULL);
}

CASE(starting_without_room_is_a_message_and_can_be_tried_again)
{
    sweep(RLIMIT_AS, 0, 400 * MEGABYTE, 4 * MEGABYTE, start_in_little_room);
    sweep(RLIMIT_AS, 104 * MEGABYTE - 16 * PAGE, 104 * MEGABYTE + 64 * PAGE, PAGE, start_in_little_room);
    sweep(RLIMIT_DATA, 0, 12 * MEGABYTE, 33 * PAGE, start_in_little_room);
}

static void run_together(int count, void *(*body)(void *))
{
    pthread_t callers[count];
    for (int i = 0; i < count; i++)
        CHECK(pthread_create(&callers[i], NULL, body, NULL) == 0);
    for (int i = 0; i < count; i++)
        CHECK(pthread_join(callers[i], NULL) == 0);
}

static void *simulate_power(void *unused)
{
    renyi_test_options test;
    renyi_power_result power = {.struct_size = sizeof power};
    renyi_scenario scenario = {.struct_size = sizeof scenario, .n = 25, .params = {0, 0, 1, 1, 0.5}};
    CHECK_OK(renyi_test_options_init(&test, sizeof test, RENYI_TEST_KIND_MEANS));
    for (int call = 0; call < 3; call++)
        CHECK_OK(renyi_simulate(&scenario, 0, 60000, NULL, &test, 0.05, NULL, NULL, &power));
    return unused;
}

/* glibc allows 8 arenas for each processor, and reads that setting as the program starts. */
CASE(under_a_cap_the_host_keeps_most_of_its_room)
{
    if (!getenv("MALLOC_ARENA_MAX")) {
        setenv("MALLOC_ARENA_MAX", "384", 1);
        setenv("DOTNET_PROCESSOR_COUNT", "48", 1);
        execl("/proc/self/exe", "room", __func__ + strlen("case_"), (char *)NULL);
        FAIL("could not restart");
    }
    set_limit(RLIMIT_AS, 4000 * MEGABYTE);
    simulate_power(NULL);
    run_together(3, simulate_power);
    CHECK_NEAR(process_status("VmSize:") / 1024, 0, 1000);
}

enum { CALLERS = 96, GRID = 10000 };

static double *grid;
static pthread_barrier_t all_inside;

/* Holds each call until all are under way, and then cancels it. */
static int32_t wait_for_the_others(void *context, double fraction)
{
    (void)context;
    (void)fraction;
    pthread_barrier_wait(&all_inside);
    return 1;
}

static _Atomic int callers_so_far;

static void *follow_long_grid(void *unused)
{
    renyi_fit_result *path = OUTPUT(renyi_fit_result, GRID);
    int64_t selected;
    renyi_status status = callers_so_far++ % 2 == 0
        ? renyi_fit_path(batch, grid, GRID, options, path)
        : renyi_select_alpha(batch, grid, GRID, 0.5, 1, options, path, NEW(double, GRID), &selected);
    CHECK_EQUAL(status, RENYI_STATUS_CANCELLED);
    return unused;
}

CASE(many_long_grids_at_once_do_not_fill_the_managed_heap)
{
    batch = new_samples(2000, 1);
    grid = NEW(double, GRID);
    for (int i = 0; i < GRID; i++)
        grid[i] = (double)i / GRID;
    options = new_options(1);
    options->progress = wait_for_the_others;
    pthread_barrier_init(&all_inside, NULL, CALLERS);
    run_together(CALLERS, follow_long_grid);
}
