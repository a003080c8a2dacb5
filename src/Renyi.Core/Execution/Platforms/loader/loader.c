/* Chooses a build, at the first call. */
#include "loader.h"

#include <stdio.h>
#include <stdlib.h>

static void *volatile build;
static char reason[1024];

static int least(int a, int b)
{
    return a < b ? a : b;
}

static int widest_vector_bits(void)
{
    const char *setting = getenv("RENYI_MAX_VECTOR_BITS");
    int bits = least(processor_vector_bits(), system_vector_bits()), most = setting ? atoi(setting) : 0;
    return most < 128 ? bits : least(bits, most < 256 ? 128 : most < 512 ? 256 : 512);
}

/* A narrower build stands in for one that is missing. After a failure, the next call tries again. */
void *find_export(const char *name)
{
    for (int bits = build ? 0 : widest_vector_bits(); bits >= 128 && build == NULL; bits /= 2) {
        void *opened = open_build(bits, reason, sizeof reason);
        if (opened != NULL) {
            build = opened;
        }
    }
    if (build == NULL) {
        return NULL;
    }
    void *address = find_in_build(build, name);
    if (address == NULL) {
        snprintf(reason, sizeof reason, "librenyi has no %s, so its files come from different releases", name);
    }
    return address;
}

const char *failure_reason(void)
{
    return reason;
}
