/* Every export, with every argument spoiled in every way in turn.
 *
 * An export is called again and again. The functions that make its arguments ask fault() at each thing that they could
 * spoil, and in each round one of them is told to. The last round spoils nothing, and must succeed. */
#include "fixtures.h"

#include <string.h>

enum { ROWS = 21, COUNT = 3, RESAMPLES = 39, ANY_LENGTH_STATUS = 1000 };

static struct {
    int chosen, seen, line;
    renyi_status expected;
} trial;

#define fault(expected) fault_at(__LINE__, expected)

static int fault_at(int line, renyi_status expected)
{
    if (trial.seen++ != trial.chosen)
        return 0;
    trial.line = line;
    trial.expected = expected;
    return 1;
}

/* Checks a round's status, and says whether there is another round. */
static int next_round(renyi_status status)
{
    int about_length = status == RENYI_STATUS_BAD_LENGTH || status == RENYI_STATUS_TOO_LARGE ||
                       status == RENYI_STATUS_BAD_GRID || status == RENYI_STATUS_BAD_RESAMPLES ||
                       status == RENYI_STATUS_BAD_RESTRICTION;
    if (trial.expected == ANY_LENGTH_STATUS ? !about_length : status != trial.expected)
        fail(__FILE__, trial.line, "fault %d gave %s", trial.chosen, renyi_status_name(status));
    int more = trial.seen > trial.chosen++;
    trial.seen = trial.line = 0;
    trial.expected = RENYI_STATUS_OK;
    return more;
}

#define EXPORT(name, ...)                     \
    CASE(name)                                \
    {                                         \
        while (next_round(name(__VA_ARGS__))) \
            continue;                         \
        CHECK(trial.chosen > 1);              \
    }

static void *required(const void *pointer)
{
    return fault(RENYI_STATUS_NULL_POINTER) ? NULL : (void *)pointer;
}

static void *optional(const void *pointer)
{
    return fault(RENYI_STATUS_OK) ? NULL : (void *)pointer;
}

static int64_t size_of(size_t size)
{
    const int64_t right = (int64_t)size;
    const int64_t wrong[] = {0, 8, right - 4, right + 8, -right, right + (INT64_C(1) << 32), INT64_MAX};
    for (int i = 0; i < LENGTH(wrong); i++)
        if (fault(RENYI_STATUS_BAD_STRUCT_SIZE))
            return wrong[i];
    return right;
}

/* A struct that claims to be short really is, so that reading the rest of it is caught. */
static void *sized(void *pointer)
{
    int64_t right = *(int64_t *)pointer, claimed = size_of((size_t)right);
    if (claimed < right)
        pointer = exact_copy(pointer, claimed < 8 ? 8 : (size_t)claimed);
    return with_size(pointer, (size_t)claimed);
}

static int64_t offset(int64_t right)
{
    const int64_t wrong[] = {-1, INT64_MIN, INT64_MAX};
    for (int i = 0; i < LENGTH(wrong); i++)
        if (fault(ANY_LENGTH_STATUS))
            return wrong[i];
    return right;
}

/* The two added here look right once they are cut to 32 bits, or multiplied by 8. */
static int64_t length(int64_t right)
{
    if (fault(ANY_LENGTH_STATUS))
        return right + (INT64_C(1) << 32);
    return fault(ANY_LENGTH_STATUS) ? right + (INT64_C(1) << 61) : offset(right);
}

static int64_t stride(int64_t right)
{
    if (fault(RENYI_STATUS_BAD_LENGTH))
        return INT64_MIN;
    return fault(RENYI_STATUS_BAD_LENGTH) ? right + (INT64_C(1) << 61) : right;
}

static int32_t choice(int32_t right, renyi_status refusal)
{
    if (fault(refusal))
        return -1;
    return fault(refusal) ? 1000 : right;
}

static double proportion(double right, renyi_status refusal)
{
    const double wrong[] = {-0.001, 1.001, NAN, INFINITY};
    for (int i = 0; i < LENGTH(wrong); i++)
        if (fault(refusal))
            return wrong[i];
    return right;
}

static double alpha(void)
{
    return proportion(0.2, RENYI_STATUS_BAD_ALPHA);
}

static double level(double right)
{
    return proportion(right, RENYI_STATUS_BAD_LEVEL);
}

static double *params(void)
{
    const double wrong[5] = {NAN, INFINITY, 0, -1, 1};
    double *values = COPY(double, 1, 2, 1, 1.5, 0.3);
    for (int i = 0; i < 5; i++)
        if (fault(RENYI_STATUS_BAD_PARAMS))
            values[i] = wrong[i];
    return required(values);
}

static double *doubles(int64_t count)
{
    return required(noise(count));
}

static double *grid(void)
{
    return required(COPY(double, 0, alpha(), 0.1));
}

/* The same data every time, so that samples and fits belong together. */
static renyi_samples *intact_samples(int64_t count)
{
    static const renyi_samples *made[COUNT + 1];
    if (!made[count])
        made[count] = new_samples(ROWS, count);
    return COPY(renyi_samples, *made[count]);
}

static renyi_samples *samples_or_differences(int64_t count, renyi_status without_y)
{
    renyi_samples *s = intact_samples(count);
    s->x = required(s->x);
    s->y = fault(without_y) ? NULL : s->y;
    s->n_rows = length(s->n_rows);
    s->n_samples = length(s->n_samples);
    s->x_row_stride = stride(s->x_row_stride);
    s->y_row_stride = stride(s->y_row_stride);
    if (count > 1) {
        s->x_sample_stride = stride(s->x_sample_stride);
        s->y_sample_stride = stride(s->y_sample_stride);
        s->x_index = optional(COPY(int64_t, 0, 1, offset(2)));
        s->y_index = optional(COPY(int64_t, 0, offset(1), 2));
    }
    return required(sized(s));
}

static renyi_samples *samples(int64_t count)
{
    return samples_or_differences(count, RENYI_STATUS_NULL_POINTER);
}

static renyi_options *run_options(void)
{
    return optional(sized(new_options(choice(2, RENYI_STATUS_BAD_THREADS))));
}

static renyi_options *fit_options(void)
{
    renyi_options *o = new_options(choice(2, RENYI_STATUS_BAD_THREADS));
    o->alpha = alpha();
    o->start = choice(o->start, RENYI_STATUS_BAD_START);
    return optional(sized(o));
}

static renyi_test_options *test_options(renyi_method method, double confidence_level)
{
    renyi_test_options *t = new_test(RENYI_TEST_KIND_MEANS, choice(method, RENYI_STATUS_BAD_METHOD), length(RESAMPLES));
    t->test = choice(t->test, RENYI_STATUS_BAD_TEST);
    t->form = choice(t->form, RENYI_STATUS_BAD_FORM);
    t->alternative = choice(t->alternative, RENYI_STATUS_BAD_ALTERNATIVE);
    t->null_value[0] = fault(RENYI_STATUS_BAD_NULL_VALUE) ? NAN : 0;
    t->max_resamples = length(0);
    t->confidence_level = level(confidence_level);
    return required(sized(t));
}

static renyi_test_options *calibrated(void)
{
    return test_options(RENYI_METHOD_CALIBRATED, 0.9);
}

/* A comparison chooses its own hypotheses. */
static renyi_test_options *comparison_options(void)
{
    renyi_test_options *t = new_test(RENYI_TEST_KIND_MEANS, choice(RENYI_METHOD_CALIBRATED, RENYI_STATUS_BAD_METHOD),
                                     length(RESAMPLES));
    t->confidence_level = level(0.9);
    return required(sized(t));
}

static renyi_fit_result *some_fits(int64_t count)
{
    renyi_fit_result *all = fits_of(intact_samples(count), NULL), *last = &all[count - 1];
    if (count > 1 && fault(RENYI_STATUS_BAD_FIT))
        last->struct_size = 8;
    if (fault(RENYI_STATUS_BAD_FIT))
        last->n = -1;
    if (fault(RENYI_STATUS_BAD_FIT))
        last->params[2] = NAN;
    last->status = choice(last->status, RENYI_STATUS_BAD_FIT);
    return sized(all);
}

static renyi_fit_result *fits(int64_t count)
{
    return required(some_fits(count));
}

static renyi_test_options *sandwich(void)
{
    return test_options(RENYI_METHOD_SANDWICH, 0.9);
}

static renyi_evidence_result *evidence(void)
{
    renyi_evidence_result *all = OUTPUT(renyi_evidence_result, COUNT), *last = &all[COUNT - 1];
    CHECK_OK(renyi_test_samples(intact_samples(COUNT), NULL, new_test(RENYI_TEST_KIND_MEANS, RENYI_METHOD_AUTO, 1), 0,
                                NULL, NULL, OUTPUT(renyi_test_result, COUNT), all));
    if (fault(RENYI_STATUS_BAD_FIT))
        last->struct_size = 8;
    if (fault(RENYI_STATUS_BAD_FIT))
        last->support = last->n + 1;
    last->alpha = proportion(last->alpha, RENYI_STATUS_BAD_FIT);
    last->basis = choice(last->basis, RENYI_STATUS_BAD_FIT);
    return required(sized(all));
}

static renyi_test_result *results(void)
{
    renyi_test_result *all = OUTPUT(renyi_test_result, COUNT);
    CHECK_OK(renyi_test_samples(intact_samples(COUNT), NULL, new_test(RENYI_TEST_KIND_MEANS, RENYI_METHOD_AUTO, 1), 0,
                                NULL, NULL, all, NULL));
    return required(sized(all));
}

static renyi_null_table *empty_table(void)
{
    renyi_null_table *t = new_table(ROWS, RESAMPLES);
    t->n = length(t->n);
    t->n_resamples = length(t->n_resamples);
    t->alpha = alpha();
    t->start = choice(t->start, RENYI_STATUS_BAD_START);
    t->entries = required(t->entries);
    return required(sized(t));
}

static renyi_null_table *table(void)
{
    renyi_null_table *t = new_table(ROWS, RESAMPLES);
    CHECK_OK(renyi_simulate_null(t, NULL));
    t->n_kept = choice((int32_t)t->n_kept, RENYI_STATUS_BAD_TABLE);
    t->entries = required(t->entries);
    return optional(sized(t));
}

static renyi_scenario *scenario(int64_t n)
{
    renyi_scenario *s = new_scenario(n);
    s->params[4] = fault(RENYI_STATUS_BAD_PARAMS) ? -1 : 0.5;
    s->contamination = choice(RENYI_CONTAMINATION_STUDENT, RENYI_STATUS_BAD_CONTAMINATION);
    s->fraction = proportion(0.1, RENYI_STATUS_BAD_CONTAMINATION);
    return required(sized(s));
}

static renyi_power_result *parts(void)
{
    renyi_power_result part = {.struct_size = sizeof part, .n = ROWS, .n_simulations = 10, .n_rejected = 3};
    renyi_power_result *all = COPY(renyi_power_result, part, part, part);
    all[2].struct_size = size_of(sizeof part);
    all[2].n_simulations = offset(part.n_simulations);
    return required(sized(all));
}

#define OUT(type, count) required(sized(OUTPUT(type, count)))
#define OUT_OR_NULL(type, count) optional(sized(OUTPUT(type, count)))

EXPORT(renyi_get_limits, OUT(renyi_limits, 1))
EXPORT(renyi_samples_init, required(NEW(renyi_samples, 1)), size_of(sizeof(renyi_samples)), noise(ROWS), noise(ROWS),
       ROWS)
EXPORT(renyi_options_init, required(NEW(renyi_options, 1)), size_of(sizeof(renyi_options)))
EXPORT(renyi_test_options_init, required(NEW(renyi_test_options, 1)), size_of(sizeof(renyi_test_options)),
       choice(RENYI_TEST_KIND_MEANS, RENYI_STATUS_BAD_TEST))

EXPORT(renyi_fit, samples(COUNT), fit_options(), OUT(renyi_fit_result, COUNT))
EXPORT(renyi_fit_path, samples(1), grid(), length(3), run_options(), OUT(renyi_fit_result, 3))
EXPORT(renyi_select_alpha, samples(1), grid(), length(3), alpha(), 1, run_options(), OUT(renyi_fit_result, 3),
       doubles(3), required(NEW(int64_t, 1)))
EXPORT(renyi_weights, samples(COUNT), fits(COUNT), run_options(), optional(NEW(double, COUNT * ROWS)),
       optional(NEW(double, COUNT * ROWS)), optional(NEW(uint8_t, COUNT * ROWS)))
EXPORT(renyi_fit_covariance, fits(COUNT), length(COUNT), optional(NEW(double, 25 * COUNT)),
       optional(NEW(double, 5 * COUNT)))

EXPORT(renyi_draw, scenario(length(ROWS)), offset(7), length(COUNT), run_options(), doubles(COUNT * ROWS),
       doubles(COUNT * ROWS))
EXPORT(renyi_simulate, scenario(length(ROWS)), offset(7), length(COUNT), fit_options(), calibrated(), level(0.05),
       OUT_OR_NULL(renyi_fit_result, COUNT), OUT_OR_NULL(renyi_test_result, COUNT), OUT_OR_NULL(renyi_power_result, 1))
EXPORT(renyi_pool_power, parts(), length(3), OUT(renyi_power_result, 1))
EXPORT(renyi_sample_size, scenario(0), length(50), fit_options(), test_options(RENYI_METHOD_ASYMPTOTIC, 0), level(0.05),
       proportion(0.8, RENYI_STATUS_BAD_POWER), length(100), OUT(renyi_power_result, 1), doubles(1))

EXPORT(renyi_test, fits(COUNT), length(COUNT), test_options(RENYI_METHOD_PERMUTATION, 0), samples(COUNT), table(),
       run_options(), OUT(renyi_test_result, COUNT))
EXPORT(renyi_resolve_method, calibrated(), length(ROWS), alpha(), required(NEW(renyi_method, 1)))
EXPORT(renyi_simulate_null, empty_table(), run_options())
EXPORT(renyi_parameter_intervals, fits(1), calibrated(), table(), run_options(), doubles(5), doubles(5))
EXPORT(renyi_wald_points, fits(1), doubles(21 * 5))
EXPORT(renyi_wald_test, fits(1), length(1), doubles(1), COPY(double, 1, -1, 0, 0, 0),
       choice(RENYI_ALTERNATIVE_LESS, RENYI_STATUS_BAD_ALTERNATIVE), level(0.9), OUT(renyi_test_result, 1))
EXPORT(renyi_normality_test, samples(1), optional(some_fits(1)), run_options(), OUT(renyi_normality_result, 1))
EXPORT(renyi_adjust_pvalues, required(COPY(double, 0.01, fault(RENYI_STATUS_BAD_PVALUE) ? 1.5 : 0.5, NAN)), length(3),
       choice(RENYI_ADJUSTMENT_HOLM, RENYI_STATUS_BAD_ADJUSTMENT), doubles(3))

EXPORT(renyi_test_samples, samples_or_differences(COUNT, RENYI_STATUS_NEEDS_PAIRS), optional(some_fits(COUNT)),
       calibrated(), 0, table(), fit_options(), OUT(renyi_test_result, COUNT),
       OUT_OR_NULL(renyi_evidence_result, COUNT))
EXPORT(renyi_fit_and_test, samples_or_differences(COUNT, RENYI_STATUS_NEEDS_PAIRS), calibrated(), 0, 1, fit_options(),
       OUT(renyi_fit_result, COUNT), OUT(renyi_test_result, COUNT), OUT_OR_NULL(renyi_evidence_result, COUNT))
EXPORT(renyi_compare, samples(1), comparison_options(), 0, fit_options(), OUT_OR_NULL(renyi_fit_result, 2),
       OUT(renyi_test_result, RENYI_COMPARED_TESTS), OUT_OR_NULL(renyi_evidence_result, RENYI_COMPARED_TESTS))
EXPORT(renyi_plan_test, sandwich(), length(ROWS), length(ROWS - 1), alpha(), OUT(renyi_plan_result, 1))
EXPORT(renyi_test_again, evidence(), NULL, length(COUNT), sandwich(), table(), run_options(),
       OUT(renyi_test_result, COUNT))
EXPORT(renyi_test_weights, samples_or_differences(COUNT, RENYI_STATUS_DATA_CHANGED), evidence(), NULL, run_options(),
       optional(NEW(double, COUNT * ROWS)), optional(NEW(uint8_t, COUNT * ROWS)))
EXPORT(renyi_effect_size, evidence(), length(COUNT), level(0.9), doubles(COUNT), doubles(COUNT), doubles(COUNT))
EXPORT(renyi_take_logs, required(COPY(double, 2, fault(RENYI_STATUS_NOT_POSITIVE) ? 0 : 0.5, NAN)), length(3),
       doubles(3))
EXPORT(renyi_sandwich_covariance, samples(COUNT), fits(COUNT), run_options(), optional(NEW(double, 25 * COUNT)),
       optional(NEW(double, 5 * COUNT)))
EXPORT(renyi_sample_intervals, samples(1), fits(1), sandwich(), table(), run_options(), doubles(5), doubles(5))
EXPORT(renyi_sandwich_wald_test, samples(1), fits(1), length(1), doubles(1), COPY(double, 1, -1, 0, 0, 0),
       choice(RENYI_ALTERNATIVE_LESS, RENYI_STATUS_BAD_ALTERNATIVE), level(0.9), OUT(renyi_test_result, 1))

#define NOTES_TEXT required(NEW(char, RENYI_NOTES_CAPACITY)), fault(RENYI_STATUS_BAD_LENGTH) ? 0 : RENYI_NOTES_CAPACITY

EXPORT(renyi_notes, fits(COUNT), NULL, length(COUNT), choice(RENYI_SUBJECT_SAMPLES, RENYI_STATUS_BAD_NOTES),
       choice(RENYI_NOTE_KIND_ALL, RENYI_STATUS_BAD_NOTES), NOTES_TEXT)
EXPORT(renyi_test_notes, evidence(), results(), length(COUNT), choice(RENYI_SUBJECT_SAMPLES, RENYI_STATUS_BAD_NOTES),
       choice(RENYI_NOTE_KIND_ALL, RENYI_STATUS_BAD_NOTES), NOTES_TEXT)
EXPORT(renyi_power_notes, parts(), length(3), 0.05, NOTES_TEXT)
EXPORT(renyi_normality_notes, length(ROWS), length(2), 0.05, NOTES_TEXT)

static renyi_sample_state *states(void)
{
    renyi_sample_state constant = {sizeof constant, RENYI_STATUS_CONSTANT, RENYI_CAUSE_CONSTANT_X, ROWS, 0};
    renyi_sample_state *all = COPY(renyi_sample_state, constant, constant, constant);
    all[2].status = choice(all[2].status, RENYI_STATUS_BAD_FIT);
    return required(sized(all));
}

EXPORT(renyi_explain, optional(sized(intact_samples(COUNT))), states(), length(COUNT),
       choice(RENYI_SUBJECT_SAMPLES, RENYI_STATUS_BAD_NOTES), NOTES_TEXT)
EXPORT(renyi_equivalence_verdict, proportion(0.01, RENYI_STATUS_BAD_PVALUE), level(0.9), NOTES_TEXT)
EXPORT(renyi_set_null, required(sized(new_test(RENYI_TEST_KIND_CORRELATION, RENYI_METHOD_AUTO, 1))),
       required(COPY(double, fault(RENYI_STATUS_BAD_RHO) ? 1 : 0.5)), length(1), 0,
       optional(NEW(char, RENYI_NOTES_CAPACITY)), fault(RENYI_STATUS_BAD_LENGTH) ? 0 : RENYI_NOTES_CAPACITY)

/* A study needs no y. */
static renyi_samples *study_samples(int64_t count)
{
    renyi_samples *s = intact_samples(count);
    s->x = required(s->x);
    s->y = optional(s->y);
    s->n_rows = length(s->n_rows);
    s->x_row_stride = stride(s->x_row_stride);
    return required(sized(s));
}

EXPORT(renyi_stray_notes, study_samples(COUNT), optional(COPY(char, 'i', 'd', '\n', 'a', 0)), NOTES_TEXT)

static int64_t *groups(void)
{
    int64_t *all = NEW(int64_t, ROWS);
    for (int row = 0; row < ROWS; row++)
        all[row] = row % COUNT;
    all[ROWS - 1] = fault(RENYI_STATUS_BAD_GROUP) ? -2 : fault(RENYI_STATUS_BAD_GROUP) ? COUNT : -1;
    return required(all);
}

static int64_t group_count(void)
{
    const int64_t wrong[] = {-1, 1, RENYI_MOST_COMPARED + 1, COUNT + (INT64_C(1) << 32)};
    for (int i = 0; i < LENGTH(wrong); i++)
        if (fault(RENYI_STATUS_BAD_STUDY_SIZE))
            return wrong[i];
    return COUNT;
}

static renyi_study_options *study_options(void)
{
    renyi_study_options *o = OUTPUT(renyi_study_options, 1);
    o->alternative = fault(RENYI_STATUS_BAD_ALTERNATIVE) ? RENYI_ALTERNATIVE_LESS : RENYI_ALTERNATIVE_TWO_SIDED;
    o->has_baseline = 1;
    o->baseline = choice(1, RENYI_STATUS_BAD_BASELINE);
    o->confidence_level = level(0.9);
    return optional(sized(o));
}

#define STUDY_TEXT optional(NEW(char, RENYI_NOTES_CAPACITY)), fault(RENYI_STATUS_BAD_LENGTH) ? 0 : RENYI_NOTES_CAPACITY

EXPORT(renyi_change_test, study_samples(1), groups(), group_count(), study_options(),
       fit_options(), OUT(renyi_study_result, 1), OUT_OR_NULL(renyi_contrast_result, COUNT),
       OUT_OR_NULL(renyi_contrast_result, COUNT), optional(NEW(double, ROWS)), optional(NEW(uint8_t, ROWS)), STUDY_TEXT)
EXPORT(renyi_repeated_test, study_samples(COUNT), study_options(), fit_options(), OUT(renyi_study_result, 1),
       OUT_OR_NULL(renyi_contrast_result, COUNT), optional(NEW(double, COUNT * ROWS)),
       optional(NEW(uint8_t, COUNT * ROWS)), STUDY_TEXT)

/* A number, and a category of two levels. */
static double *covariates(void)
{
    double *values = NEW(double, 2 * ROWS);
    for (int row = 0; row < ROWS; row++) {
        values[row] = row * row % 11;
        values[ROWS + row] = row % 2;
    }
    values[ROWS] = fault(RENYI_STATUS_BAD_COVARIATE) ? 2 : fault(RENYI_STATUS_BAD_COVARIATE) ? 0.5 : NAN;
    return required(values);
}

static int64_t covariate_count(int64_t right, renyi_status if_negative)
{
    return fault(if_negative) ? -1 : fault(RENYI_STATUS_TOO_MANY_TERMS) ? RENYI_MOST_TERMS + 1 : right;
}

static int64_t *sequences(void)
{
    int64_t *all = NEW(int64_t, ROWS);
    for (int row = 1; row < ROWS; row += 2)
        all[row] = row == 1 && fault(RENYI_STATUS_BAD_GROUP) ? 2 : 1;
    return required(all);
}

static renyi_study_options *level_alone(void)
{
    renyi_study_options *o = OUTPUT(renyi_study_options, 1);
    o->confidence_level = level(0.9);
    return optional(sized(o));
}

EXPORT(renyi_adjusted_change_test, study_samples(1), groups(), group_count(), covariates(),
       COPY(int64_t, 0, covariate_count(2, RENYI_STATUS_BAD_COVARIATE)), covariate_count(2, RENYI_STATUS_BAD_LENGTH), 0,
       study_options(), fit_options(), OUT(renyi_study_result, 1), OUT_OR_NULL(renyi_contrast_result, COUNT),
       OUT_OR_NULL(renyi_contrast_result, COUNT), OUT_OR_NULL(renyi_contrast_result, 2), optional(NEW(double, ROWS)),
       optional(NEW(uint8_t, ROWS)), STUDY_TEXT)
EXPORT(renyi_crossover_test, study_samples(1), sequences(),
       optional(COPY(double, -1, fault(RENYI_STATUS_BAD_MARGIN) ? NAN : 1)), level_alone(), fit_options(),
       OUT(renyi_study_result, 2), OUT_OR_NULL(renyi_contrast_result, 2), optional(NEW(double, ROWS)),
       optional(NEW(uint8_t, ROWS)), STUDY_TEXT)
EXPORT(renyi_grouped_repeated_test, study_samples(COUNT), groups(), group_count(),
       fault(RENYI_STATUS_BAD_BASELINE) ? COUNT : 0, study_options(), fit_options(), OUT(renyi_study_result, 3),
       OUT_OR_NULL(renyi_contrast_result, COUNT * (COUNT - 1)), optional(NEW(double, COUNT * ROWS)),
       optional(NEW(uint8_t, COUNT * ROWS)), STUDY_TEXT)
EXPORT(renyi_condition_means, study_samples(COUNT), optional(NEW(int64_t, ROWS)),
       fault(RENYI_STATUS_BAD_STUDY_SIZE) ? 0 : 1, level_alone(), fit_options(), OUT(renyi_contrast_result, COUNT))
EXPORT(renyi_reliability, study_samples(COUNT), level(0.9), fit_options(), OUT(renyi_reliability_result, 1),
       optional(NEW(double, COUNT * ROWS)), optional(NEW(uint8_t, COUNT * ROWS)), optional(NEW(uint8_t, ROWS)), STUDY_TEXT)

static int64_t *subjects(void)
{
    int64_t *all = NEW(int64_t, ROWS);
    for (int row = 0; row < ROWS; row++)
        all[row] = row / COUNT;
    all[0] = fault(RENYI_STATUS_BAD_SUBJECT) ? -2 : fault(RENYI_STATUS_BAD_SUBJECT) ? ROWS / COUNT : -1;
    return optional(all);
}

static renyi_agreement_options *agreement_options(void)
{
    renyi_agreement_options *o = OUTPUT(renyi_agreement_options, 1);
    o->coverage = proportion(0.9, RENYI_STATUS_BAD_COVERAGE);
    o->confidence_level = level(0.9);
    o->error_ratio = fault(RENYI_STATUS_BAD_ERROR_RATIO) ? 0 : fault(RENYI_STATUS_BAD_ERROR_RATIO) ? NAN : 2;
    return optional(sized(o));
}

static renyi_agreement_result *agreement(void)
{
    renyi_agreement_result *found = OUTPUT(renyi_agreement_result, 1);
    CHECK_OK(renyi_agreement(intact_samples(1), NULL, NULL, found, NULL, NULL, NULL, NULL));
    return required(sized(found));
}

EXPORT(renyi_agreement_options_init, required(NEW(renyi_agreement_options, 1)), size_of(sizeof(renyi_agreement_options)))
EXPORT(renyi_agreement, samples(1), agreement_options(), fit_options(), OUT(renyi_agreement_result, 1),
       optional(NEW(double, ROWS)), optional(NEW(uint8_t, ROWS)), optional(NEW(double, ROWS)), optional(NEW(uint8_t, ROWS)))
EXPORT(renyi_replicated_agreement, samples(1), subjects(), length(ROWS / COUNT), agreement_options(), fit_options(),
       OUT(renyi_agreement_result, 1), optional(NEW(double, ROWS)), optional(NEW(uint8_t, ROWS)),
       optional(NEW(double, ROWS)), optional(NEW(uint8_t, ROWS)), optional(NEW(uint8_t, ROWS / COUNT)))
EXPORT(renyi_agreement_at, agreement(), required(COPY(double, 1, fault(RENYI_STATUS_BAD_DECISION_LEVEL) ? NAN : 2)),
       length(2), optional(NEW(renyi_estimated, 2)), optional(NEW(renyi_estimated, 2)))
EXPORT(renyi_agreement_notes, agreement(), NOTES_TEXT)

EXPORT(renyi_asymptotic_covariance, params(), alpha(), doubles(25))
EXPORT(renyi_influence, doubles(ROWS), doubles(ROWS), length(ROWS), params(), alpha(), doubles(5 * ROWS))
EXPORT(renyi_wald_influence, doubles(ROWS), doubles(ROWS), length(ROWS), params(), alpha(), calibrated(), doubles(ROWS))

/* The rest return no status, so they must have an answer for any argument. */

static void check_text_for_any_code(const char *(*text)(int32_t))
{
    const char *unknown = text(INT32_MAX);
    CHECK(strstr(unknown, "nknown") && strcmp(text(INT32_MIN), unknown) == 0 && strcmp(text(0), unknown) != 0);
    for (int32_t code = -200; code <= 200; code++)
        CHECK(strlen(text(code)) > 0 && strlen(text(code)) < 300);
}

CASE(renyi_status_name)
{
    check_text_for_any_code(renyi_status_name);
}

CASE(renyi_status_message)
{
    check_text_for_any_code(renyi_status_message);
}

CASE(renyi_cause_message)
{
    check_text_for_any_code(renyi_cause_message);
}

CASE(renyi_initialize)
{
    CHECK(renyi_initialize() == NULL && renyi_initialize() == NULL);
}

CASE(renyi_version)
{
    CHECK(strcmp(renyi_version(), RENYI_VERSION) == 0);
}

CASE(renyi_vector_bits)
{
    CHECK_EQUAL(renyi_vector_bits(), atoi(getenv("EXPECTED_VECTOR_BITS")));
}

CASE(renyi_resamples_for_tests)
{
    renyi_limits *limits = OUTPUT(renyi_limits, 1);
    CHECK_OK(renyi_get_limits(limits));
    const int64_t counts[] = {INT64_MIN, -1, 0, 1, INT64_MAX};
    for (int i = 0; i < LENGTH(counts); i++) {
        int64_t resamples = renyi_resamples_for_tests(counts[i]);
        CHECK(resamples >= 0 && resamples <= limits->tail_resamples);
    }
    CHECK(100000.0 / (1 + renyi_resamples_for_tests(100000)) <= 0.01);
}
