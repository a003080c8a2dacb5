/* The loader: a small library for x86-64 that offers every function of renyi.h, and passes each call to the widest build
 * that this machine can run. It is plain C because it must run before any build does: a wrong one ends the process. */
#ifndef LOADER_H
#define LOADER_H

#include <stddef.h>

/* processor.c: 128, 256 or 512, by the processor's instructions and the registers that the kernel saves. */
int processor_vector_bits(void);

/* linux.c or windows.c. On failure, open_build returns NULL and writes the reason. */
int system_vector_bits(void);
void *open_build(int bits, char *reason, size_t size);
void *find_in_build(void *build, const char *name);

/* loader.c */
void *find_export(const char *name);
const char *failure_reason(void);

#ifdef _WIN32
#define EXPORTED __declspec(dllexport)
#else
#define EXPORTED __attribute__((visibility("default")))
#endif

/* forwards.awk writes one of these for each function. Threads that race here store the same address. */
#define FORWARD(type, name, parameters, arguments, on_failure)                \
    EXPORTED type name parameters                                             \
    {                                                                         \
        static void *volatile found;                                          \
        void *address = found;                                                \
        if (address == NULL && (address = find_export(#name)) != NULL) {      \
            found = address;                                                  \
        }                                                                     \
        return address ? ((type(*) parameters)address)arguments : on_failure; \
    }

#endif
