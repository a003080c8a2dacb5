/* POSIX defines its numbers, so the tests' data are the same as on Linux. */
#include <stdint.h>

static inline double erand48(unsigned short state[3])
{
    uint64_t next = (state[0] | (uint64_t)state[1] << 16 | (uint64_t)state[2] << 32) * 0x5DEECE66D + 11;
    for (int i = 0; i < 3; i++)
        state[i] = (unsigned short)(next >> 16 * i);
    return (double)(next & 0xFFFFFFFFFFFF) / 0x1p48;
}
