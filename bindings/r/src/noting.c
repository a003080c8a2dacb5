/* The library's notes, as character vectors. */
#include <string.h>

#include "glue.h"

SEXP note_lines(const char *text)
{
    int count = *text != '\0';
    for (const char *end = text; (end = strchr(end, '\n')) != NULL; end++) {
        count++;
    }
    SEXP lines = PROTECT(Rf_allocVector(STRSXP, count));
    for (int i = 0; i < count; i++) {
        int length = (int)strcspn(text, "\n");
        SET_STRING_ELT(lines, i, Rf_mkCharLen(text, length));
        text += length + 1;
    }
    UNPROTECT(1);
    return lines;
}

/* A field that results lacks is zero: a stored test keeps only some. */
static renyi_test_result *read_results(SEXP results, R_xlen_t count)
{
    renyi_test_result *tests = memset(new_records(&TEST, count), 0, count * sizeof *tests);
    read_records(&TEST, results, tests, count);
    return tests;
}

SEXP r_notes(SEXP fits, SEXP results, SEXP subject, SEXP kind)
{
    R_xlen_t count;
    const renyi_fit_result *records = read_fits(fits, &count);
    char text[RENYI_NOTES_CAPACITY];
    check(renyi_notes(records, results == R_NilValue ? NULL : read_results(results, count), count,
                      word_value(&SUBJECTS, Rf_asChar(subject)), word_value(&NOTES, Rf_asChar(kind)), text, sizeof text));
    return note_lines(text);
}

SEXP r_test_notes(SEXP evidence, SEXP results, SEXP subject, SEXP kind)
{
    R_xlen_t count;
    const renyi_evidence_result *kept = read_evidence(evidence, &count);
    char text[RENYI_NOTES_CAPACITY];
    check(renyi_test_notes(kept, read_results(results, count), count, word_value(&SUBJECTS, Rf_asChar(subject)),
                           word_value(&NOTES, Rf_asChar(kind)), text, sizeof text));
    return note_lines(text);
}

SEXP r_power_notes(SEXP results, SEXP alpha)
{
    R_xlen_t count = Rf_xlength(element(results, "n"));
    renyi_power_result *records = new_records(&POWER, count);
    require(read_records(&POWER, results, records, count), RENYI_STATUS_BAD_LENGTH);
    char text[RENYI_NOTES_CAPACITY];
    check(renyi_power_notes(records, count, Rf_asReal(alpha), text, sizeof text));
    return note_lines(text);
}

SEXP r_normality_notes(SEXP n, SEXP n_dropped, SEXP alpha)
{
    char text[RENYI_NOTES_CAPACITY];
    check(renyi_normality_notes(Rf_asInteger(n), Rf_asInteger(n_dropped), Rf_asReal(alpha), text, sizeof text));
    return note_lines(text);
}

SEXP r_stray_notes(SEXP columns, SEXP names)
{
    renyi_samples samples = read_samples(columns);
    char text[RENYI_NOTES_CAPACITY];
    check(renyi_stray_notes(&samples, CHAR(Rf_asChar(names)), text, sizeof text));
    return note_lines(text);
}

/* records is any results that have a status and a cause. Without the pairs, no row is named. */
SEXP r_explain(SEXP pairs, SEXP records, SEXP subject)
{
    R_xlen_t count = Rf_xlength(element(records, "status"));
    renyi_sample_state *states = memset(new_records(&SAMPLE_STATE, count), 0, count * sizeof *states);
    read_records(&SAMPLE_STATE, records, states, count);
    renyi_samples samples = pairs == R_NilValue ? (renyi_samples){0} : read_samples(pairs);
    char text[RENYI_NOTES_CAPACITY];
    check(renyi_explain(pairs == R_NilValue ? NULL : &samples, states, count, word_value(&SUBJECTS, Rf_asChar(subject)),
                        text, sizeof text));
    return Rf_mkString(text);
}

SEXP r_equivalence_verdict(SEXP pvalue, SEXP level)
{
    char text[RENYI_NOTES_CAPACITY];
    check(renyi_equivalence_verdict(Rf_asReal(pvalue), Rf_asReal(level), text, sizeof text));
    return Rf_mkString(text);
}
