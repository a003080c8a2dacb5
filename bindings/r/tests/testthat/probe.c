/* Looks at the host process from C, for the tests of host safety. */
#include <signal.h>
#include <xmmintrin.h>

/* Rounding, flush-to-zero and the exception masks, without the sticky flags. */
void floating_point_mode(int *mode)
{
    unsigned short x87;
    __asm__("fnstcw %0" : "=m"(x87));
    mode[0] = (int)(_mm_getcsr() & ~0x3fu);
    mode[1] = x87;
}

void send_signal(int *number)
{
    raise(*number);
}

int use_stack(volatile int *depth)
{
    volatile int below[256] = {*depth + 1};
    return *depth < 0 ? 0 : use_stack(below) + below[1];
}
