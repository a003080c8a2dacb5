/* Shared by the .Call routines. All their memory is R's, so an R error at any point leaks nothing. */
#ifndef RENYIPAIR_GLUE_H
#define RENYIPAIR_GLUE_H

#define R_NO_REMAP
#include <R.h>
#include <Rinternals.h>
#include <stdbool.h>
#include <stddef.h>

#include <renyi.h>

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof *(array)))

enum { N_PARAMS = 5 };

/* memory.c */

void prepare_to_fill(void *memory, size_t bytes);
void expect_outputs(size_t bytes);
SEXP new_output(SEXPTYPE type, R_xlen_t count);

/* records.c: the library's structs as named R lists, led by a table of their fields. */

typedef struct {
    const char *const *words;
    int count;
    /* The value of each word, or NULL when that is its position. */
    const int32_t *values;
} vocabulary;

/* The value of a word that is in no vocabulary. The library refuses it in any enum. */
enum { UNKNOWN_WORD = INT32_MIN };

typedef enum { AS_DOUBLE, AS_INT64, AS_INT32, AS_UINT32, AS_FLAG, AS_WORD } field_type;

typedef struct {
    const char *name;
    size_t offset;
    field_type type;
    /* The names of an enum's values, or of an array's elements. NULL for a plain number. */
    const vocabulary *names;
} field;

typedef struct {
    const field *fields;
    int n_fields;
    size_t size;
} layout;

SEXP element(SEXP list, const char *name);
SEXP strings(const vocabulary *names);
int word_value(const vocabulary *names, SEXP word);
void *new_records(const layout *shape, R_xlen_t count);
/* One record, an array field being a named vector. The list has `spare` unnamed places at its end. */
SEXP record_to_list(const layout *shape, const void *record, int spare);
/* Many records, with a column for each number. */
SEXP records_to_columns(const layout *shape, const void *records, R_xlen_t count);
/* Reads either form. Returns whether every field was there and well formed; any other stays as it was. */
bool read_records(const layout *shape, SEXP list, void *records, R_xlen_t count);

#include "layouts.h"

/* The params and the status alone. */
#define FIT_ESTIMATES ((layout){FIT.fields, 2, FIT.size})

/* arguments.c: R values as the library's inputs. */

void check(renyi_status status);
void require(bool condition, renyi_status otherwise);
const double *read_doubles(SEXP values, R_xlen_t count);
renyi_samples read_samples(SEXP pairs);
renyi_fit_result *read_fits(SEXP fits, R_xlen_t *count);
renyi_test_options read_test_options(SEXP settings);
renyi_evidence_result *read_evidence(SEXP evidence, R_xlen_t *count);

/* fitting.c */

SEXP one_fit(const renyi_fit_result *fit);

/* noting.c: the text that the library wrote, with a note on each line. */

SEXP note_lines(const char *text);

/* studying.c: the codes of a factor, from 0. */

const int64_t *read_labels(SEXP labels, int64_t n_rows);

/* watch.c: progress and interrupts. Every begin_watch is followed by one call of the library, then end_watch. */

typedef struct {
    renyi_options options;
    SEXP report;
    SEXP continuation;
    double fraction;
    bool jumped;
} watch;

const renyi_options *begin_watch(watch *self, SEXP options);
void end_watch(watch *self, renyi_status status);

/* The routines and how many arguments each takes, in the order of their files. */
#define ROUTINES(X) \
    X(initialize, 0) X(versions, 0) X(about, 0) \
    X(agreement, 4) X(agreement_at, 3) X(reliability, 3) \
    X(plan_test, 3) X(set_null, 3) X(test_one, 3) X(test_samples, 4) X(compare, 3) X(test_again, 4) \
    X(test_weights, 5) X(effect_size, 2) X(take_logs, 1) \
    X(fit, 2) X(fit_batch, 2) X(fit_path, 3) X(select_alpha, 5) X(weights, 4) X(fit_covariance, 1) \
    X(sandwich_covariance, 3) \
    X(integer64_to_double, 1) \
    X(notes, 4) X(test_notes, 4) X(power_notes, 2) X(normality_notes, 3) X(stray_notes, 2) X(explain, 3) \
    X(equivalence_verdict, 2) \
    X(draw, 3) X(simulate, 6) X(pool_power, 1) X(sample_size, 7) \
    X(change_test, 3) X(crossover_test, 3) X(repeated_test, 3) X(condition_means, 2) \
    X(parameter_intervals, 4) X(wald_points, 1) X(wald_test, 4) X(normality_test, 3) X(adjust_pvalues, 2) \
    X(resamples_for_tests, 1) \
    X(asymptotic_covariance, 2) X(influence, 4) X(wald_influence, 5)

/* Declared from that list, so that the compiler checks each count. */
#define TAKES_0 void
#define TAKES_1 SEXP
#define TAKES_2 TAKES_1, SEXP
#define TAKES_3 TAKES_2, SEXP
#define TAKES_4 TAKES_3, SEXP
#define TAKES_5 TAKES_4, SEXP
#define TAKES_6 TAKES_5, SEXP
#define TAKES_7 TAKES_6, SEXP
#define DECLARE(name, n_arguments) SEXP r_##name(TAKES_##n_arguments);
ROUTINES(DECLARE)

#endif
