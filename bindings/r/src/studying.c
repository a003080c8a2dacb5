/* The tests of groups' changes and of repeated measures. */
#include "glue.h"

/* R counts groups from 1, and has NA for none. */
static const int64_t *read_groups(SEXP groups, int64_t n_rows)
{
    require(TYPEOF(groups) == INTSXP && XLENGTH(groups) == n_rows, RENYI_STATUS_BAD_LENGTH);
    const int *from = INTEGER_RO(groups);
    int64_t *to = (int64_t *)R_alloc(n_rows + 1, sizeof *to);
    for (int64_t row = 0; row < n_rows; row++) {
        to[row] = from[row] == NA_INTEGER ? -1 : (int64_t)from[row] - 1;
    }
    return to;
}

/* Without groups, each column of pairs$x is a condition. A study that fails has only `overall` and `notes`. */
SEXP r_study(SEXP pairs, SEXP groups, SEXP settings, SEXP weighs, SEXP options)
{
    renyi_samples samples = read_samples(pairs);
    renyi_study_options wanted = {0};
    require(read_records(&STUDY_OPTIONS, settings, &wanted, 1), RENYI_STATUS_BAD_TEST);
    bool has_groups = groups != R_NilValue, has_weights = Rf_asLogical(weighs) == TRUE;
    const int64_t *labels = has_groups ? read_groups(groups, samples.n_rows) : NULL;
    R_xlen_t k = has_groups ? Rf_nlevels(groups) : samples.n_samples;
    require(k >= 2 && k <= RENYI_MOST_COMPARED, RENYI_STATUS_BAD_STUDY_SIZE);
    R_xlen_t n_contrasts = wanted.has_baseline ? k - 1 : k * (k - 1) / 2;
    R_xlen_t cells = has_weights ? samples.n_rows * (has_groups ? 1 : n_contrasts) : 0;

    const char *parts[] = {"overall", "notes", "changes", "contrasts", "weights", "outliers", ""};
    SEXP found = PROTECT(Rf_mkNamed(VECSXP, parts));
    double *weights = has_weights ? REAL(SET_VECTOR_ELT(found, 4, new_output(REALSXP, cells))) : NULL;
    uint8_t *outliers = has_weights ? RAW(SET_VECTOR_ELT(found, 5, Rf_allocVector(RAWSXP, cells))) : NULL;
    renyi_study_result *overall = new_records(&STUDY, 1);
    renyi_contrast_result *changes = new_records(&CONTRAST, k), *contrasts = new_records(&CONTRAST, n_contrasts);
    char text[RENYI_NOTES_CAPACITY];
    watch w;
    const renyi_options *run = begin_watch(&w, options);
    end_watch(&w, has_groups ? renyi_change_test(&samples, labels, k, &wanted, run, overall, changes, contrasts,
                                                 weights, outliers, text, sizeof text)
                             : renyi_repeated_test(&samples, &wanted, run, overall, contrasts, weights, outliers, text,
                                                   sizeof text));
    SET_VECTOR_ELT(found, 0, record_to_list(&STUDY, overall, 0));
    SET_VECTOR_ELT(found, 1, note_lines(text));
    if (overall->status == RENYI_STATUS_OK) {
        SET_VECTOR_ELT(found, 2, has_groups ? records_to_columns(&CONTRAST, changes, k) : R_NilValue);
        SET_VECTOR_ELT(found, 3, records_to_columns(&CONTRAST, contrasts, n_contrasts));
    }
    UNPROTECT(1);
    return found;
}
