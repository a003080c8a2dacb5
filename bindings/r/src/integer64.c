/* bit64 stores integers in the bits of doubles. Unless it is loaded, as.double() would take them for tiny numbers. */
#include <string.h>

#include "glue.h"

/* The values, and the position of the first that was rounded, or 0. */
SEXP r_integer64_to_double(SEXP bits)
{
    R_xlen_t count = Rf_xlength(bits), rounded = 0;
    const double *from = read_doubles(bits, count);
    SEXP result = PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"values", "rounded", ""}));
    double *to = REAL(SET_VECTOR_ELT(result, 0, Rf_allocVector(REALSXP, count)));
    for (R_xlen_t i = 0; i < count; i++) {
        int64_t value;
        memcpy(&value, &from[i], sizeof value);
        to[i] = value == INT64_MIN ? NA_REAL : (double)value;
        if (rounded == 0 && value != INT64_MIN && (to[i] >= 0x1p63 || (int64_t)to[i] != value)) {
            rounded = i + 1;
        }
    }
    SET_VECTOR_ELT(result, 1, Rf_ScalarReal((double)rounded));
    UNPROTECT(1);
    return result;
}
