/* Large outputs. Faulting in their pages one by one can take longer than the fits, above all in a virtual machine. */
#include <stdlib.h>
#ifdef __linux__
#include <sys/mman.h>
#include <unistd.h>
#endif

#include "glue.h"

/* The most keeps this short, as it cannot be interrupted. */
enum { LEAST_BYTES = 64 << 10, HUGE_BYTES = 4 << 20, MOST_BYTES = 256 << 20, REUSED_BYTES = 32 << 20 };

/* Only hints, and only Linux takes them. Without them the pages come in as usual. */
void prepare_to_fill(void *memory, size_t bytes)
{
#ifdef __linux__
    if (bytes < LEAST_BYTES) {
        return;
    }
    size_t page = (size_t)getpagesize();
    char *first = (char *)memory + (page - (uintptr_t)memory % page);
    size_t length = (bytes / page - 1) * page;
    if (bytes >= HUGE_BYTES) {
        madvise(first, length, MADV_HUGEPAGE);
    }
#ifdef MADV_POPULATE_WRITE
    madvise(first, length < MOST_BYTES ? length : MOST_BYTES, MADV_POPULATE_WRITE);
#endif
#else
    (void)memory;
    (void)bytes;
#endif
}

/* Columns too small for huge pages of their own are usually cut from the block that malloc has just got back. */
void expect_outputs(size_t bytes)
{
    if (bytes >= HUGE_BYTES && bytes <= REUSED_BYTES) {
        void *block = malloc(bytes);
        if (block != NULL) {
            prepare_to_fill(block, bytes);
        }
        free(block);
    }
}

SEXP new_output(SEXPTYPE type, R_xlen_t count)
{
    SEXP output = Rf_allocVector(type, count);
    if (type == REALSXP) {
        prepare_to_fill(REAL(output), count * sizeof(double));
    } else if (type == INTSXP || type == LGLSXP) {
        prepare_to_fill(INTEGER(output), count * sizeof(int));
    }
    return output;
}
