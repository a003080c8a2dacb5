#include "check.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#ifndef CHILD_SECONDS
#define CHILD_SECONDS 20
#endif

static struct {
    const char *name;
    void (*body)(void);
} cases[100];
static int n_cases;

void add_case(const char *name, void (*body)(void))
{
    CHECK(n_cases < LENGTH(cases));
    cases[n_cases].name = name;
    cases[n_cases++].body = body;
}

void fail(const char *file, int line, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    fprintf(stderr, "%s:%d: ", file, line);
    vfprintf(stderr, format, values);
    fputc('\n', stderr);
    va_end(values);
    _exit(EXIT_FAILURE);
}

void check_near(const char *file, int line, const char *what, double found, double expected, double tolerance)
{
    if (!(fabs(found - expected) <= tolerance))
        fail(file, line, "%s is %.17g, not %.17g", what, found, expected);
}

#ifdef __SANITIZE_ADDRESS__
void *exact(size_t size)
{
    /* Reachable from here, the tests' own blocks do not count as leaks. */
    static void *volatile blocks[100000];
    static int n_blocks;
    CHECK(n_blocks < LENGTH(blocks));
    return blocks[n_blocks++] = calloc(size, 1);
}
#else
void *exact(size_t size)
{
    size_t page = (size_t)sysconf(_SC_PAGESIZE), usable = (size + page - 1) / page * page;
    char *block = mmap(NULL, usable + 2 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    CHECK(block != MAP_FAILED && mprotect(block + page, usable, PROT_READ | PROT_WRITE) == 0);
#ifdef GUARD_BEFORE
    return block + page;
#else
    return block + page + usable - size;
#endif
}
#endif

void *exact_copy(const void *source, size_t size)
{
    return memcpy(exact(size), source, size);
}

int in_child(void (*body)(void))
{
    int status;
    pid_t child = fork();
    CHECK(child >= 0);
    if (child == 0) {
        alarm(CHILD_SECONDS);
        body();
        _exit(EXIT_SUCCESS);
    }
    CHECK(waitpid(child, &status, 0) == child);
    return status;
}

int main(int argc, char **argv)
{
    for (int i = 0; argc == 2 && i < n_cases; i++)
        if (strcmp(argv[1], cases[i].name) == 0) {
            cases[i].body();
            return EXIT_SUCCESS;
        }
    FAIL("Usage: %s CASE", argv[0]);
}
