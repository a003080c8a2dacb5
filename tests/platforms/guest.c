/* Threads and reloading, in terms that Windows has too. This program is not linked to the library. */
#include "../c/check.h"

#include <pthread.h>
#include <renyi.h>
#include <stdio.h>
#include <stdlib.h>

#ifdef _WIN32
#include <windows.h>
#define open_library() LoadLibraryA(getenv("LIBRARY"))
#define find_in(library, name) (void *)GetProcAddress(library, name)
#define close_library(library) FreeLibrary(library)
#else
#include <dlfcn.h>
#define open_library() dlopen(getenv("LIBRARY"), RTLD_NOW)
#define find_in dlsym
#define close_library(library) (dlclose(library) == 0)
#endif

#define CALL(name) ((__typeof__(name) *)find_in(library, #name))

enum { COUNT = 400, CALLERS = 6 };

static void *library;
static double expected;
static pthread_mutex_t not_loaded = PTHREAD_MUTEX_INITIALIZER;

static double fit_on(int32_t threads)
{
    renyi_scenario scenario = {.struct_size = sizeof scenario, .n = 25, .params = {0, 0, 1, 1, 0.5}};
    renyi_options options = {.struct_size = sizeof options, .alpha = 0.2, .threads = threads};
    renyi_fit_result *fits = calloc(COUNT, sizeof *fits);
    fits->struct_size = sizeof *fits;
    CHECK_OK(CALL(renyi_simulate)(&scenario, 0, COUNT, &options, NULL, 0.05, fits, NULL, NULL));
    double sum = 0;
    for (int i = 0; i < COUNT; i++)
        sum += fits[i].params[4];
    free(fits);
    CHECK_NEAR(sum / COUNT, 0.5, 0.05);
    return sum;
}

static void load(void)
{
    CHECK((library = open_library()) != NULL);
    CHECK(CALL(renyi_initialize)() == NULL);
}

/* Each refusal is an exception inside the library, and some thousands of them make its collector run. */
static void *work(void *unused)
{
    pthread_mutex_lock(&not_loaded);
    pthread_mutex_unlock(&not_loaded);
    for (int round = 0; round < 5; round++) {
        CHECK_EQUAL(fit_on(3), expected);
        for (int i = 0; i < 1000; i++)
            CHECK_EQUAL(CALL(renyi_fit)(NULL, NULL, NULL), RENYI_STATUS_NULL_POINTER);
    }
    return unused;
}

CASE(threads_older_than_the_library_call_it_at_once)
{
    pthread_t callers[CALLERS];
    pthread_mutex_lock(&not_loaded);
    for (int i = 0; i < CALLERS; i++)
        CHECK(pthread_create(&callers[i], NULL, work, NULL) == 0);
    load();
    expected = fit_on(1);
    pthread_mutex_unlock(&not_loaded);
    for (int i = 0; i < CALLERS; i++)
        CHECK(pthread_join(callers[i], NULL) == 0);
    work(NULL);
}

CASE(it_works_again_after_unloading)
{
    load();
    expected = fit_on(2);
    for (int i = 0; i < 3; i++) {
        CHECK(close_library(library));
        load();
        work(NULL);
    }
}

CASE(print_the_width_after_some_work)
{
    load();
    fit_on(2);
    CHECK_EQUAL(CALL(renyi_fit)(NULL, NULL, NULL), RENYI_STATUS_NULL_POINTER);
    printf("%d", (int)CALL(renyi_vector_bits)());
}
