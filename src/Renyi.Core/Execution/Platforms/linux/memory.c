/* Two places where the runtime takes memory for granted, and would crash a host that has just run out. */
#define _GNU_SOURCE
#include <pthread.h>
#include <sys/mman.h>
#include <sys/types.h>

int __real_pthread_getattr_np(pthread_t thread, pthread_attr_t *attributes);
void *__real_mmap64(void *address, size_t size, int protection, int flags, int file, off64_t offset);

/* A thread's first call asks for the bounds of its stack, for which glibc needs malloc. A part of the stack will do. */
int __wrap_pthread_getattr_np(pthread_t thread, pthread_attr_t *attributes)
{
    enum { SMALLEST_STACK = 128 << 10 };
    if (__real_pthread_getattr_np(thread, attributes) == 0)
        return 0;
    pthread_attr_init(attributes);
    return pthread_attr_setstack(attributes, (char *)__builtin_frame_address(0) - SMALLEST_STACK, SMALLEST_STACK);
}

/* The collector makes its tables writable as they grow, and crashes if ulimit -d forbids that. So they start writable. */
void *__wrap_mmap64(void *address, size_t size, int protection, int flags, int file, off64_t offset)
{
    enum { LARGEST_TABLE = 1 << 20 };
    if (!address && size <= LARGEST_TABLE && protection == PROT_NONE)
        protection = PROT_READ | PROT_WRITE;
    return __real_mmap64(address, size, protection, flags, file, offset);
}
