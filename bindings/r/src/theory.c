/* Properties of the estimator at given parameters. */
#include "glue.h"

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
    check(renyi_influence(read_doubles(x, n), read_doubles(y, n), n, read_doubles(params, N_PARAMS), Rf_asReal(alpha),
                          REAL(result)));
    UNPROTECT(1);
    return result;
}

SEXP r_wald_influence(SEXP x, SEXP y, SEXP params, SEXP alpha, SEXP settings)
{
    renyi_test_options test = read_test_options(settings);
    R_xlen_t n = Rf_xlength(x);
    SEXP result = PROTECT(Rf_allocVector(REALSXP, n));
    check(renyi_wald_influence(read_doubles(x, n), read_doubles(y, n), n, read_doubles(params, N_PARAMS),
                               Rf_asReal(alpha), &test, REAL(result)));
    UNPROTECT(1);
    return result;
}
