/* What the library says of itself. */
#include "glue.h"

/* NULL, or why the library cannot start. */
SEXP r_initialize(void)
{
    const char *problem = renyi_initialize();
    return problem == NULL ? R_NilValue : Rf_mkString(problem);
}

/* Of the header that the glue was built with, and of the library that was loaded. */
SEXP r_versions(void)
{
    const char *const versions[] = {RENYI_VERSION, renyi_version()};
    return strings(&(vocabulary){versions, COUNT_OF(versions), NULL});
}

SEXP r_about(void)
{
    const char *names[] = {"params", "test", "form", "alternative", "method", "contamination", "vector_bits", "limits", ""};
    const vocabulary *choices[] = {&PARAMETERS, &TESTS, &FORMS, &ALTERNATIVES, &METHODS, &CONTAMINATIONS};
    renyi_limits *limits = new_records(&LIMITS, 1);
    check(renyi_get_limits(limits));
    SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
    int next = 0;
    for (; next < COUNT_OF(choices); next++) {
        SET_VECTOR_ELT(result, next, strings(choices[next]));
    }
    SET_VECTOR_ELT(result, next++, Rf_ScalarInteger(renyi_vector_bits()));
    SET_VECTOR_ELT(result, next, record_to_list(&LIMITS, limits, 0));
    UNPROTECT(1);
    return result;
}
