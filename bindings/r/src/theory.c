/* Properties of the estimator at given parameters. */
#include "glue.h"

/* The influence calls take no callback, so they get the pairs in blocks, with a chance for Ctrl-C before each. */
enum { BLOCK = 1 << 18 };

static R_xlen_t next_block(R_xlen_t first, R_xlen_t n)
{
    R_CheckUserInterrupt();
    return n - first < BLOCK ? n - first : BLOCK;
}

SEXP r_asymptotic_covariance(SEXP params, SEXP alpha)
{
    SEXP result = PROTECT(Rf_allocMatrix(REALSXP, N_PARAMS, N_PARAMS));
    check(renyi_asymptotic_covariance(read_doubles(params, N_PARAMS), Rf_asReal(alpha), REAL(result)));
    UNPROTECT(1);
    return result;
}

/* A column for each pair. */
SEXP r_influence(SEXP x, SEXP y, SEXP params, SEXP alpha)
{
    int n = Rf_length(x);
    SEXP result = PROTECT(Rf_allocMatrix(REALSXP, N_PARAMS, n));
    for (R_xlen_t first = 0; first < n; first += BLOCK) {
        check(renyi_influence(read_doubles(x, n) + first, read_doubles(y, n) + first, next_block(first, n),
                              read_doubles(params, N_PARAMS), Rf_asReal(alpha), REAL(result) + N_PARAMS * first));
    }
    UNPROTECT(1);
    return result;
}

SEXP r_wald_influence(SEXP x, SEXP y, SEXP params, SEXP alpha, SEXP settings)
{
    renyi_test_options test = read_test_options(settings);
    R_xlen_t n = Rf_xlength(x);
    SEXP result = PROTECT(Rf_allocVector(REALSXP, n));
    for (R_xlen_t first = 0; first < n; first += BLOCK) {
        check(renyi_wald_influence(read_doubles(x, n) + first, read_doubles(y, n) + first, next_block(first, n),
                                   read_doubles(params, N_PARAMS), Rf_asReal(alpha), &test, REAL(result) + first));
    }
    UNPROTECT(1);
    return result;
}
