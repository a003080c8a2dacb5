/* The harness. A program holds cases and runs the one that its argument names, so each has a process to itself. */
#ifndef CHECK_H
#define CHECK_H

#include <math.h>
#include <stddef.h>

#define CASE(name)                                            \
    static void case_##name(void);                            \
    __attribute__((constructor)) static void add_##name(void) \
    {                                                         \
        add_case(#name, case_##name);                         \
    }                                                         \
    static void case_##name(void)

#define FAIL(...) fail(__FILE__, __LINE__, __VA_ARGS__)
#define CHECK(condition) ((condition) ? (void)0 : FAIL("%s", #condition))
#define CHECK_NEAR(found, expected, tolerance) check_near(__FILE__, __LINE__, #found, found, expected, tolerance)
#define CHECK_EQUAL(found, expected) CHECK_NEAR(found, expected, 0)
#define CHECK_OK(call) CHECK_EQUAL(call, RENYI_STATUS_OK)

#define LENGTH(array) ((int)(sizeof(array) / sizeof *(array)))
#define NEW(type, count) ((type *)exact((size_t)(count) * sizeof(type)))
#define COPY(type, ...) ((type *)exact_copy((type[]){__VA_ARGS__}, sizeof((type[]){__VA_ARGS__})))

void add_case(const char *name, void (*body)(void));
__attribute__((noreturn, format(printf, 3, 4))) void fail(const char *file, int line, const char *format, ...);
void check_near(const char *file, int line, const char *what, double found, double expected, double tolerance);

/* Zeroed memory of exactly this size, kept until the case ends. AddressSanitizer sees only the library's calls to
 * libc, not its own loads and stores. So in other builds an inaccessible page lies right after the memory, or right
 * before it when GUARD_BEFORE is defined. */
void *exact(size_t size);
void *exact_copy(const void *source, size_t size);

/* Runs body in a forked child, and returns the status that waitpid gives. A child that hangs gets SIGALRM. */
int in_child(void (*body)(void));

#endif
