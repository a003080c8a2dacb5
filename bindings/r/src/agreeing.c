/* Method comparison. */
#include "glue.h"

/* The rows' weights and flags are for the limits, and then for the line. Without a fit they are not written. */
SEXP r_agreement(SEXP pairs, SEXP settings, SEXP with_rows, SEXP options)
{
    renyi_samples samples = read_samples(pairs);
    renyi_agreement_options *wanted = new_records(&AGREEMENT_OPTIONS, 1);
    require(read_records(&AGREEMENT_OPTIONS, settings, wanted, 1), RENYI_STATUS_BAD_LENGTH);
    renyi_agreement_result *result = new_records(&AGREEMENT, 1);
    SEXP done = PROTECT(Rf_mkNamed(
        VECSXP, (const char *[]){"weights", "outliers", "line_weights", "line_outliers", "record", "notes", ""}));
    double *weights[2] = {NULL, NULL};
    uint8_t *outliers[2] = {NULL, NULL};
    for (int i = 0; i < 2 && Rf_asLogical(with_rows) == TRUE; i++) {
        weights[i] = REAL(SET_VECTOR_ELT(done, 2 * i, new_output(REALSXP, samples.n_rows)));
        outliers[i] = RAW(SET_VECTOR_ELT(done, 2 * i + 1, new_output(RAWSXP, samples.n_rows)));
    }
    watch w;
    end_watch(&w, renyi_agreement(&samples, wanted, begin_watch(&w, options), result, weights[0], outliers[0],
                                  weights[1], outliers[1]));
    char text[RENYI_NOTES_CAPACITY];
    check(renyi_agreement_notes(result, text, sizeof text));
    SET_VECTOR_ELT(done, 4, record_to_list(&AGREEMENT, result, 0));
    SET_VECTOR_ELT(done, 5, note_lines(text));
    UNPROTECT(1);
    return done;
}

/* A column for each level: the estimate and the two ends, of y or else of the difference. */
SEXP r_agreement_at(SEXP record, SEXP levels, SEXP wants_y)
{
    renyi_agreement_result *result = new_records(&AGREEMENT, 1);
    require(read_records(&AGREEMENT, record, result, 1), RENYI_STATUS_BAD_FIT);
    int count = Rf_length(levels);
    SEXP found = PROTECT(Rf_allocMatrix(REALSXP, 3, count));
    renyi_estimated *output = (renyi_estimated *)REAL(found);
    bool is_y = Rf_asLogical(wants_y) == TRUE;
    check(renyi_agreement_at(result, read_doubles(levels, count), count, is_y ? output : NULL, is_y ? NULL : output));
    UNPROTECT(1);
    return found;
}
