#define _GNU_SOURCE
#include "loader.h"

#include <dlfcn.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

/* Linux enables the registers that it can save, and processor.c has asked for those. */
int system_vector_bits(void)
{
    return 512;
}

/* By its full path, so that no search path and no version of glibc has a say. */
void *open_build(int bits, char *reason, size_t size)
{
    const char *file = bits == 512   ? "/glibc-hwcaps/x86-64-v4/librenyi.so.1"
                       : bits == 256 ? "/glibc-hwcaps/x86-64-v3/librenyi.so.1"
                                     : "/librenyi.so.1";
    char path[PATH_MAX + 64];
    Dl_info unused;
    void *loader;
    if (!dladdr1((void *)open_build, &unused, &loader, RTLD_DL_LINKMAP) || dlinfo(loader, RTLD_DI_ORIGIN, path) != 0) {
        snprintf(reason, size, "librenyi could not be loaded: its folder is not known");
        return NULL;
    }
    void *build = dlopen(strcat(path, file), RTLD_NOW | RTLD_LOCAL);
    if (build == NULL) {
        snprintf(reason, size, "librenyi could not be loaded: %s. If memory is short, raise the limit (ulimit -v).", dlerror());
    }
    return build;
}

void *find_in_build(void *build, const char *name)
{
    return dlsym(build, name);
}
