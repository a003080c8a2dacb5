/* Reading and limiting this process. */
#ifndef PROCESS_H
#define PROCESS_H

#include "check.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

#define MEGABYTE ((rlim_t)1 << 20)

/* A line of /proc/self/status. Sizes are in kilobytes. */
static inline long process_status(const char *key)
{
    char line[256];
    long value = -1;
    FILE *status = fopen("/proc/self/status", "r");
    CHECK(status);
    while (fgets(line, sizeof line, status))
        if (strncmp(line, key, strlen(key)) == 0)
            value = atol(line + strlen(key));
    fclose(status);
    CHECK(value >= 0);
    return value;
}

static inline void set_limit(int resource, rlim_t bytes)
{
    struct rlimit limit;
    CHECK(getrlimit(resource, &limit) == 0);
    limit.rlim_cur = bytes < limit.rlim_max ? bytes : limit.rlim_max;
    CHECK(setrlimit(resource, &limit) == 0);
}

/* For RLIMIT_AS or RLIMIT_DATA. */
static inline void leave_room(int resource, rlim_t bytes)
{
    set_limit(resource, 1024 * (rlim_t)process_status(resource == RLIMIT_AS ? "VmSize:" : "VmData:") + bytes);
}

#endif
