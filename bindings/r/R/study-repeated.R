#' Test whether repeated measures differ
#'
#' Do three or more conditions, measured on the same subjects, differ? The difference of every two conditions is fitted
#' alone, on all subjects that have both, so a gap loses no more than it must. With `alpha = 0` and no gaps it is
#' repeated-measures ANOVA with the Greenhouse-Geisser correction.
#'
#' Robust contrasts need not add up: `a - b` and `b - c` each flag their own outliers, so their sum may differ from
#' `a - c`. Gaps do the same at any `alpha`.
#'
#' With `group`, two conditions are enough, and the test is of the interaction: whether the groups take different
#' courses. With `alpha = 0`, no gaps and equal groups, each F is that of the split-plot ANOVA.
#'
#' @inheritParams renyi_change_test
#' @param x A matrix or a data frame with a row for each subject, a column for each condition, and no other column. Or a
#'   formula: `value ~ condition | subject` for a long table, whose conditions are in the order of their levels or else
#'   sorted; or `~ a + b + c` for some columns of a wide one. A condition with no values is left out, with a warning.
#' @param y The data for a formula in `x`; or, in a pipe, the formula for the data in `x`.
#' @param group Each subject's group, or the name of a column. With a formula it is looked for in `data`.
#' @param reference The name of the group that each other is set against. By default each is set against every later
#'   one.
#' @param baseline The name of the condition that each other is set against in `pairwise`. By default each is set
#'   against every later one. With groups, those are then compared in their changes since it, and not in their values.
#'   The overall tests are the same either way.
#' @param na.action `na.omit` leaves out only the missing values, not their subjects. `na.fail` refuses a gap.
#' @param log Whether to analyse the logs. A contrast is then a ratio of geometric means.
#' @return An `htest`. It also holds `pairwise`, a table of the contrasts `x - y`, each as from [renyi_means_test()], in
#'   which `p.holm` and `p.bh` are adjusted for their number; `means`, a table of the mean under each condition; `n`,
#'   the subjects with at least two values, `n_omitted` and `notes`; `classical`, the same at `alpha = 0`; `weights` and
#'   `outliers`, with a row for each subject and a column for each contrast; and the `flagged` subjects.
#'
#'   With groups, `condition_effect` and `group_effect` are each an `htest` too, and `pairwise` compares the groups
#'   under each condition. A subject with one value then counts, and `weights` and `outliers` have a column for each
#'   condition. [tidy()] gives the overall tests, and [plot()][plot.renyi_study] draws the result. A grouped data frame
#'   gives those tests for each of its groups.
#' @seealso [renyi_change_test()] to compare groups' changes, and to adjust them.
#' @examples
#' result <- renyi_repeated_test(weight ~ Time | Chick, data = ChickWeight, subset = Time <= 6, baseline = 0)
#' result
#' plot(result)
#' renyi_repeated_test(weight ~ Time | Chick, data = ChickWeight, subset = Time %in% c(0, 10, 20), group = Diet)
#' @export
renyi_repeated_test <- function(
    x, y, ..., group = NULL, reference = NULL, baseline = NULL, alpha = 0.2, conf.level = 0.95, start = "robust",
    data = NULL, subset = NULL, na.action = getOption("na.action"), log = FALSE, threads = NULL, progress = NULL) {
  no_dots(...)
  options <- read_options(alpha, start, threads, progress)
  written <- substitute(list(x, data, subset, group))
  table <- read_conditions(x, y, data, subset, written, na.action, "condition", log, group)
  names <- colnames(table$values)
  least <- if (is.null(table$companion)) 3L else 2L
  if (length(names) < least) {
    mend <- if (least == 3L) " For two, use renyi_means_test()."
    refuse("input", c("Two", "Three")[[least - 1L]], " conditions or more are needed, not ", length(names), ".", mend)
  }
  if (is.null(table$companion) && !is.null(reference)) {
    refuse("argument", "reference names a group, but there is no group. For a condition, use baseline.")
  }
  baseline <- read_chosen(baseline, table$conditions %||% names, "baseline")
  levels <- if (!is.null(table$companion)) read_groups(table, table, na.action, "leave group out")
  reference <- read_chosen(reference, levels, "reference")
  for_conditions(table, "Tests of repeated measures", baseline, least, function(pairs, design, labels) {
    study <- list(
      pairs = pairs, names = design$names, settings = study_settings(pairs, design$baseline, conf.level),
      axes = table$axes, kind = "repeated"
    )
    # The groups take the place of the conditions, as what is compared.
    arms <- if (!is.null(labels)) {
      without_empty("group", levels, levels %in% labels[rowSums(!is.na(pairs$x)) > 0L], reference)
    }
    if (!is.null(arms)) {
      study$pairs$companion <- among(labels, arms$names)
      study[c("names", "settings")] <- list(arms$names, study_settings(pairs, arms$baseline, conf.level))
      study <- c(study, list(conditions = design$names, since = design$baseline))
    }
    result <- new_study(study, options, paste(c(table$name, table$companion_name), collapse = " and "))
    with_notes(result, c(design$notes, arms$notes, doubt_of_order(design$names)))
  })
}

# analyse(pairs, design, labels) on the columns that have values: for the whole table, or for each of its groups.
for_conditions <- function(table, title, baseline, least, analyse) {
  each <- function(subjects) {
    values <- table$values[subjects$x, , drop = FALSE]
    filled <- colSums(is.na(values)) < nrow(values)
    design <- without_empty(table$kind, colnames(values), filled, baseline, least)
    pairs <- list(x = values[, filled, drop = FALSE], labels = rownames(values), log = table$log)
    pairs$rows <- subjects$rows
    analyse(pairs, design, table$companion[subjects$x])
  }
  subjects <- list(x = seq_len(nrow(table$values)), groups = table$groups)
  if (is_grouped(subjects)) by_group(subjects, each, title) else each(subjects)
}

# A list of `values`, subjects by conditions; their `name`; whether they are the `log`; any `groups`; any `companion`
# and its `companion_name`; and for a long table the levels of its `conditions` and the titles of the `axes`. `written`
# is list(x, data, subset, label) as the user wrote it. `kind` is "condition" or "occasion", and is kept too.
read_conditions <- function(x, y, data, subset, written, na.action, kind, log = FALSE, label = NULL) {
  given <- if (!missing(x)) read_formula(x, y, data)
  table <- if (!is.null(given)) {
    expression <- if (!is.null(written[[5L]])) label_expression(written[[5L]], given)
    formula_conditions(given$formula, formula_data(given$data), written[[4L]], expression, kind)
  } else if (!missing(y) || missing(x) == is.null(data)) {
    refuse(
      "argument", "Give one table with a column for each ", kind, ", or value ~ ", kind, " | subject, and the options ",
      "by name."
    )
  } else {
    name <- name_of(written[[if (missing(x)) 3L else 2L]])
    table_conditions(as_table(data %||% x, name), collected(subset), name, label, written[[5L]], kind)
  }
  colnames(table$values) <- colnames(table$values) %||% sprintf("V%d", seq_len(NCOL(table$values)))
  check_compared(ncol(table$values), kind, table$name, "Check that they are not the subjects.")
  if (is.null(table$axes)) {
    mend <- sprintf("Every column must be %s: leave out any that is not.", one_of_kind[[kind]])
    warn_of_strays(colnames(table$values), list(x = table$values), mend)
  }
  all <- list(x = table$values, y = table$values, variables = list(table$name, table$name), by_row = FALSE)
  all <- finish_pairs(apply_na_action(all, na.action), log, alone = TRUE)
  table$values[] <- all$x
  c(table, log = all$log, kind = kind)
}

one_of_kind <- c(condition = "a condition", occasion = "an occasion")

# The label may be the name of a column, which is then no condition.
table_conditions <- function(table, subset, name, label, written, kind) {
  groups <- groups_of(table)
  if (is.data.frame(table) && is.character(label) && length(label) == 1L) {
    written <- as.name(label)
    conditions <- without_columns(table, label)
    label <- evaluate_in(written, table, stats::as.formula("~1", emptyenv()))
    table <- conditions
  }
  wide_conditions(table, groups, subset, name, label, written, kind)
}

formula_conditions <- function(formula, data, subset, label, kind) {
  axes <- long_axes(formula)
  labels <- evaluate_in(label, data, formula)
  if (is.null(axes)) {
    table <- formula_columns(formula, data, label)
    chosen <- evaluate_in(subset, data, formula)
    return(wide_conditions(table, groups_of(data), chosen, join(names(table)), labels, label, kind))
  }
  long <- read_long(formula, data, subset)
  c(
    long[c("values", "conditions", "groups")], list(name = join(rev(axes), " by "), axes = axes),
    if (!is.null(label)) list(companion = per_subject(long, labels, deparse1(label)), companion_name = deparse1(label))
  )
}

formula_columns <- function(formula, data, label) {
  terms <- if (length(formula) == 2L) stats::terms(formula, data = data)
  if (length(attr(terms, "order")) == 0L || any(attr(terms, "order") != 1L)) {
    refuse(
      "argument", "The formula must be value ~ condition | subject or ~ a + b + c, not ", deparse1(formula),
      ". It takes no group or covariates; renyi_repeated_test() takes the group as group = ..."
    )
  }
  lapply(as.list(attr(terms, "variables"))[-1L], refuse_special)
  variables <- lapply(setdiff(attr(terms, "term.labels"), deparse1(label)), str2lang)
  columns <- stats::setNames(lapply(variables, evaluate_in, data, formula), vapply(variables, deparse1, ""))
  if (any(lengths(columns) != if (is.data.frame(data)) nrow(data) else length(columns[[1L]]))) {
    refuse("input", join(names(columns)), " must be columns of one table, but their lengths differ.")
  }
  new_frame(columns, names = if (is.data.frame(data)) labels_of(data))
}

wide_conditions <- function(table, groups, subset, name, label, written, kind) {
  if (length(dim(table)) != 2L) {
    refuse("input", name, " must be a matrix or a data frame, with a column for each ", kind, ".")
  }
  if (!is.null(groups)) {
    table <- without_columns(table, names(groups$keys))
  }
  refuse_labels(table, name, kind)
  values <- matrix(as_numbers(table, name), nrow(table), ncol(table))
  rows <- subset_rows(subset, nrow(table), labels_of(table))
  dimnames(values) <- list(labels_of(table) %||% if (!is.null(subset)) seq_len(nrow(table)), colnames(table))
  if (!is.null(groups)) {
    groups$index <- groups$index[rows]
  }
  found <- list(values = values[rows, , drop = FALSE], groups = groups, name = name)
  if (!is.null(label)) {
    found$companion_name <- name_of(written)
    source <- list(x = stats::setNames(values[, 1L], labels_of(table)))
    lined <- line_up(as_labels(label, "group"), "group", source, c(source, list(variables = list(name))), FALSE)
    found$companion <- lined[rows]
  }
  found
}

# A long table, or a wide one with its subjects' names. Text alone could also be numbers that were misread.
refuse_labels <- function(table, name, kind) {
  is_label <- function(column) is.factor(column) || (is.character(column) && !any(grepl("^[ <>+-]*[.]?[0-9]", column)))
  labels <- if (is.data.frame(table)) names(Filter(is_label, table))
  if (length(labels) > 0L) {
    refuse(
      "input", "Column ", labels[[1L]], " of ", name, " holds labels, but every column must be ", one_of_kind[[kind]],
      ". Leave it out; or for a table with a row for each visit, write value ~ ", kind, " | subject.",
      separator_hint(length(table))
    )
  }
}
