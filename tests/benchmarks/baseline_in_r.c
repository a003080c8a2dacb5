/* Lets R time the C baseline without the copies that .C would make. */
#include <Rinternals.h>
#include <stdint.h>

int64_t baseline_fit(const double *x, const double *y, int64_t n, int64_t samples, double alpha, double *params);

SEXP baseline_fit_in_r(SEXP x, SEXP y, SEXP rows)
{
    const int64_t n = Rf_asInteger(rows), samples = XLENGTH(x) / n;
    SEXP params = PROTECT(Rf_allocVector(REALSXP, 5 * samples));
    baseline_fit(REAL(x), REAL(y), n, samples, 0.2, REAL(params));
    UNPROTECT(1);
    return params;
}
