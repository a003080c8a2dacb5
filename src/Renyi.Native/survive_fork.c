/* Lets the runtime work in a forked child that starts threads.
 *
 * The runtime keeps a list of the threads that have called it, and each node is a thread-local variable. A child
 * inherits the list but not the threads, and glibc hands their stacks and thread-local storage to new threads. That
 * wipes the nodes, and the next garbage collection hangs. The linker sends two of the runtime's calls here instead. */
#define _GNU_SOURCE
#include <link.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#pragma GCC visibility push(hidden)

/* PalStartFinalizerThread: the one thread that would outlive a call. Finalizers.cs does its work instead. */
bool __wrap__Z23PalStartFinalizerThreadPFjPvES_(void *body, void *argument)
{
    (void)body;
    (void)argument;
    return true;
}

/* The library's thread-local variables, moved to the heap. In a child, those of the threads left behind stay intact,
 * and look to the runtime like those of any thread that is between calls. */
typedef struct {
    int exit_rounds;
    _Alignas(64) char variables[];
} locals;

extern const ElfW(Ehdr) __ehdr_start;
static const ElfW(Phdr) *image;
static pthread_key_t key;

/* The runtime's own destructor needs the variables, and may run after this one in the first round. */
static void free_in_second_round(void *block)
{
    if (((locals *)block)->exit_rounds++ == 0)
        pthread_setspecific(key, block);
    else
        free(block);
}

__attribute__((constructor(101))) static void prepare(void)
{
    image = (const ElfW(Phdr) *)((const char *)&__ehdr_start + __ehdr_start.e_phoff);
    while (image->p_type != PT_TLS)
        image++;
    if (pthread_key_create(&key, free_in_second_round) != 0)
        abort();
}

/* Like glibc's own version, it has no way to report a failure, and its callers may not have aligned the stack. */
__attribute__((noinline, force_align_arg_pointer)) static locals *new_locals(void)
{
    void *block;
    size_t size = sizeof(locals) + image->p_memsz;
    if (posix_memalign(&block, _Alignof(locals), size) != 0 || pthread_setspecific(key, block) != 0)
        abort();
    locals *fresh = memset(block, 0, size);
    memcpy(fresh->variables, (const char *)&__ehdr_start + image->p_vaddr, image->p_filesz);
    return fresh;
}

void *__wrap___tls_get_addr(const size_t module_and_offset[2])
{
    locals *mine = pthread_getspecific(key);
    return (mine ? mine : new_locals())->variables + module_and_offset[1];
}
