/* Method comparison and reliability. */
#include <string.h>

#include "glue.h"

/* The rows' weights and flags are for the limits, and then for the line. Without a fit they are not written. */
SEXP r_agreement(SEXP pairs, SEXP settings, SEXP with_rows, SEXP options)
{
    renyi_samples samples = read_samples(pairs);
    renyi_agreement_options *wanted = new_records(&AGREEMENT_OPTIONS, 1);
    require(read_records(&AGREEMENT_OPTIONS, settings, wanted, 1), RENYI_STATUS_BAD_LENGTH);
    renyi_agreement_result *result = new_records(&AGREEMENT, 1);
    const char *parts[] = {"weights", "outliers", "line_weights", "line_outliers", "record", "notes", "subjects", ""};
    SEXP done = PROTECT(Rf_mkNamed(VECSXP, parts)), labels = element(pairs, "companion");
    const int64_t *subjects = read_labels(labels, samples.n_rows);
    uint8_t *flagged = RAW(SET_VECTOR_ELT(done, 6, Rf_allocVector(RAWSXP, Rf_nlevels(labels))));
    double *weights[2] = {NULL, NULL};
    uint8_t *outliers[2] = {NULL, NULL};
    for (int i = 0; i < 2 && Rf_asLogical(with_rows) == TRUE; i++) {
        weights[i] = REAL(SET_VECTOR_ELT(done, 2 * i, new_output(REALSXP, samples.n_rows)));
        outliers[i] = RAW(SET_VECTOR_ELT(done, 2 * i + 1, new_output(RAWSXP, samples.n_rows)));
    }
    watch w;
    end_watch(&w, renyi_replicated_agreement(&samples, subjects, Rf_nlevels(labels), wanted, begin_watch(&w, options),
                                             result, weights[0], outliers[0], weights[1], outliers[1], flagged));
    char text[RENYI_NOTES_CAPACITY];
    check(renyi_agreement_notes(result, text, sizeof text));
    SET_VECTOR_ELT(done, 4, record_to_list(&AGREEMENT, result, 0));
    SET_VECTOR_ELT(done, 5, note_lines(text));
    UNPROTECT(1);
    return done;
}

/* A column for each decision value: the estimate and the two ends, of y or else of the difference. */
SEXP r_agreement_at(SEXP record, SEXP values, SEXP wants_y)
{
    /* The line needs only the fields that format 2 had. */
    layout line = {AGREEMENT.fields, 0, AGREEMENT.size};
    while (line.fields[line.n_fields].offset < offsetof(renyi_agreement_result, lower_percentile)) {
        line.n_fields++;
    }
    renyi_agreement_result *result = memset(new_records(&AGREEMENT, 1), 0, sizeof *result);
    require(read_records(&line, record, result, 1), RENYI_STATUS_BAD_FIT);
    int count = Rf_length(values);
    SEXP found = PROTECT(Rf_allocMatrix(REALSXP, 3, count));
    renyi_estimated *output = (renyi_estimated *)REAL(found);
    bool is_y = Rf_asLogical(wants_y) == TRUE;
    check(renyi_agreement_at(result, read_doubles(values, count), count, is_y ? output : NULL, is_y ? NULL : output));
    UNPROTECT(1);
    return found;
}

/* Each column of pairs$x is an occasion. Without a result, the weights and flags are not written. */
SEXP r_reliability(SEXP pairs, SEXP level, SEXP options)
{
    renyi_samples ratings = read_samples(pairs);
    renyi_reliability_result *result = new_records(&RELIABILITY, 1);
    SEXP done = PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"weights", "outliers", "subject_outliers", "record", "notes", ""}));
    double *weights = REAL(SET_VECTOR_ELT(done, 0, new_output(REALSXP, ratings.n_rows * ratings.n_samples)));
    uint8_t *outliers = RAW(SET_VECTOR_ELT(done, 1, Rf_allocVector(RAWSXP, ratings.n_rows * ratings.n_samples)));
    uint8_t *subjects = RAW(SET_VECTOR_ELT(done, 2, Rf_allocVector(RAWSXP, ratings.n_rows)));
    double confidence = Rf_asReal(level);
    char text[RENYI_NOTES_CAPACITY];
    watch w;
    end_watch(&w, renyi_reliability(&ratings, confidence, begin_watch(&w, options), result, weights, outliers, subjects,
                                    text, sizeof text));
    SET_VECTOR_ELT(done, 3, record_to_list(&RELIABILITY, result, 0));
    SET_VECTOR_ELT(done, 4, note_lines(text));
    UNPROTECT(1);
    return done;
}
