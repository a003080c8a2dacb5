/* How many threads a call takes. This program's pthread_create comes before glibc's, and counts them. */
#define _GNU_SOURCE
#include "fixtures.h"
#include "process.h"

#include <dlfcn.h>
#include <pthread.h>
#include <sched.h>

static int started;

int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*body)(void *), void *argument)
{
    started++;
    return ((__typeof__(pthread_create) *)dlsym(RTLD_NEXT, "pthread_create"))(thread, attributes, body, argument);
}

/* For a fit with work for a dozen threads. The caller is one. */
static int threads_taken(int32_t asked)
{
    renyi_options *options = new_options(asked);
    options->alpha = 0;
    started = 0;
    fits_of(new_samples(25, 15000), options);
    return started + 1;
}

static void start_with_6_processors(void)
{
    CHECK(clearenv() == 0 && setenv("DOTNET_PROCESSOR_COUNT", "6", 1) == 0);
    CHECK_EQUAL(threads_taken(0), 6);
}

CASE(the_usual_limits_are_obeyed_unless_a_number_is_given)
{
    const struct {
        const char *name, *value;
        int threads;
    } limits[] = {
        {"OMP_NUM_THREADS", "1", 1},         {"OMP_NUM_THREADS", " 3 ", 3},         {"OMP_NUM_THREADS", "4,2", 4},
        {"OMP_NUM_THREADS", "64", 6},        {"OMP_NUM_THREADS", "", 6},            {"OMP_NUM_THREADS", "0", 6},
        {"OMP_NUM_THREADS", "-2", 6},        {"OMP_NUM_THREADS", "all", 6},         {"OMP_THREAD_LIMIT", "2", 2},
        {"_R_CHECK_LIMIT_CORES_", "TRUE", 2}, {"_R_CHECK_LIMIT_CORES_", "warn", 2}, {"_R_CHECK_LIMIT_CORES_", "FALSE", 6},
        {"_R_CHECK_LIMIT_CORES_", "", 6},
    };
    start_with_6_processors();
    for (int i = 0; i < LENGTH(limits); i++) {
        CHECK(setenv(limits[i].name, limits[i].value, 1) == 0);
        if (threads_taken(0) != limits[i].threads || threads_taken(5) != 5)
            FAIL("with %s=%s", limits[i].name, limits[i].value);
        CHECK(unsetenv(limits[i].name) == 0);
    }
}

CASE(the_lowest_limit_wins)
{
    start_with_6_processors();
    setenv("OMP_NUM_THREADS", "4", 1);
    setenv("_R_CHECK_LIMIT_CORES_", "TRUE", 1);
    CHECK_EQUAL(threads_taken(0), 2);
    setenv("OMP_NUM_THREADS", "1", 1);
    CHECK_EQUAL(threads_taken(0), 1);
}

/* Returns the processors that were allowed. */
static cpu_set_t pin_to_this_processor(void)
{
    cpu_set_t all, one;
    CPU_ZERO(&one);
    CPU_SET(sched_getcpu(), &one);
    CHECK(sched_getaffinity(0, sizeof all, &all) == 0 && sched_setaffinity(0, sizeof one, &one) == 0);
    return all;
}

CASE(an_affinity_narrowed_after_loading_is_obeyed)
{
    CHECK(clearenv() == 0 && renyi_vector_bits() >= 128);
    pin_to_this_processor();
    CHECK_EQUAL(threads_taken(0), 1);
    CHECK_EQUAL(threads_taken(3), 3);
}

CASE(an_affinity_widened_after_loading_is_used)
{
    CHECK(clearenv() == 0);
    cpu_set_t all = pin_to_this_processor();
    CHECK_EQUAL(threads_taken(0), 1);
    CHECK(sched_setaffinity(0, sizeof all, &all) == 0);
    CHECK_EQUAL(threads_taken(0), fmin(CPU_COUNT(&all), 12));
}

/* A thread may keep 66 MiB, and together they may keep an eighth of the room. */
CASE(a_cap_on_address_space_allows_as_many_as_are_harmless)
{
    start_with_6_processors();
    leave_room(RLIMIT_AS, 4000 * MEGABYTE);
    CHECK_EQUAL(threads_taken(0), 6);
    leave_room(RLIMIT_AS, 1200 * MEGABYTE);
    CHECK_EQUAL(threads_taken(6), 3);
    leave_room(RLIMIT_AS, 400 * MEGABYTE);
    CHECK_EQUAL(threads_taken(6), 1);
}
