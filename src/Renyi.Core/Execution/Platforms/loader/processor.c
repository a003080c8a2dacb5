/* The levels x86-64-v3 and x86-64-v4, as the x86-64 ABI defines them. A virtual machine may hide any one feature. */
#include "loader.h"

#ifdef _MSC_VER
#include <intrin.h>
#else
#include <cpuid.h>
#endif

typedef struct {
    unsigned eax, ebx, ecx, edx;
} registers;

#define BIT(n) (1u << (n))
/* In leaf 1: SSE3, SSSE3, FMA, CMPXCHG16B, SSE4.1, SSE4.2, MOVBE, POPCNT, OSXSAVE, AVX, F16C. */
#define V3_BASIC (BIT(0) | BIT(9) | BIT(12) | BIT(13) | BIT(19) | BIT(20) | BIT(22) | BIT(23) | BIT(27) | BIT(28) | BIT(29))
/* In leaf 7: BMI1, AVX2, BMI2; and AVX-512 F, DQ, CD, BW, VL. */
#define V3_STRUCTURED (BIT(3) | BIT(5) | BIT(8))
#define V4_STRUCTURED (BIT(16) | BIT(17) | BIT(28) | BIT(30) | BIT(31))
/* In leaf 0x80000001: LAHF, LZCNT. */
#define V3_EXTENDED (BIT(0) | BIT(5))
/* Saved by the kernel: XMM and YMM; and the masks and ZMM. */
#define V3_SAVED (BIT(1) | BIT(2))
#define V4_SAVED (BIT(5) | BIT(6) | BIT(7))

static registers cpuid(unsigned leaf)
{
    registers r;
#ifdef _MSC_VER
    __cpuidex((int *)&r, (int)leaf, 0);
#else
    __cpuid_count(leaf, 0, r.eax, r.ebx, r.ecx, r.edx);
#endif
    return r;
}

/* An illegal instruction without OSXSAVE. */
static unsigned saved_registers(void)
{
#ifdef _MSC_VER
    return (unsigned)_xgetbv(0);
#else
    unsigned low, high;
    __asm__ volatile("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
    return low;
#endif
}

static int has(unsigned found, unsigned needed)
{
    return (found & needed) == needed;
}

int processor_vector_bits(void)
{
    if (cpuid(0).eax < 7 || !has(cpuid(1).ecx, V3_BASIC) || !has(cpuid(0x80000001).ecx, V3_EXTENDED)) {
        return 128;
    }
    unsigned structured = cpuid(7).ebx, saved = saved_registers();
    if (!has(structured, V3_STRUCTURED) || !has(saved, V3_SAVED)) {
        return 128;
    }
    return has(structured, V4_STRUCTURED) && has(saved, V4_SAVED) ? 512 : 256;
}
