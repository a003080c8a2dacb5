# Long tables, with a row for each visit: value ~ condition | subject.

is_long_formula <- function(formula) length(formula) == 3L && called(formula[[3L]]) == "|"

# Widens to any number of conditions. `subset` is an expression, which chooses rows of the long table. Returns
#   values      a matrix with a row for each subject and a column for each condition, NA where a visit is missing
#   conditions  their levels, as from as_labels()
#   declared    whether the table stated their order
#   variables   a name for each column, such as "extra (group 1)"
#   subject_of  for each row of the long table, its row of `values`, or NA if it is empty or subset left it out
#   groups      for grouped data, as from groups_of() but with an index for each subject
# Conditions and subjects are in the order of their levels, or else sorted, so the order of the rows never matters.
read_long <- function(formula, data, subset = NULL) {
  expressions <- c(formula[[2L]], as.list(formula[[3L]])[-1L])
  names <- vapply(expressions, deparse1, "")
  Map(refuse_several_terms, expressions[-1L], names[-1L])
  columns <- lapply(expressions, evaluate_in, data, formula)
  if (NROW(columns[[1L]]) == 0L) {
    refuse("input", "The table has no rows. Check how it was read.")
  }
  value <- as_numbers(columns[[1L]], names[[1L]])
  groups <- groups_of(data)
  if (any(c(lengths(columns), length(value), if (!is.null(groups)) nrow(data)) != NROW(value))) {
    refuse("input", join(names), " must be columns of one table, but their lengths are ", join(lengths(columns)), ".")
  }
  rows <- subset_rows(evaluate_in(subset, data, formula), length(value), labels_of(data))
  subject <- as_labels(columns[[3L]], names[[3L]])
  rows <- rows[!is.na(subject[rows]) | !is.na(value[rows])]
  subject <- subject[rows]
  condition <- in_use(replace(as_labels(columns[[2L]], names[[2L]])[rows], is.na(subject), NA))
  check_keys(condition, subject, !is.na(value[rows]), rows, names)
  groups <- with_keys_filled(groups, rows, subject, condition)

  # A value without a subject stands for one of its own, with no visits, so that it is counted. Each group has subjects
  # of its own, whatever they are called.
  who <- ifelse(is.na(subject), nlevels(subject) + seq_along(rows), as.integer(subject))
  key <- who + max(who, 0L) * as.double(groups$index[rows] %||% 0)
  keys <- sort(unique(key))
  place <- match(key, keys)
  cell <- place + length(keys) * (as.double(condition) - 1)
  refuse_repeats(cell, rows, subject, condition, names)

  check_limit(length(keys) * as.double(nlevels(condition)), "Subjects times conditions", "cells")
  first <- match(keys, key)
  values <- matrix(NA_real_, length(keys), nlevels(condition))
  values[cell[!is.na(cell)]] <- value[rows[!is.na(cell)]]
  dimnames(values) <- list(as.character(subject[first]), unname(levels(condition)))
  list(
    values = values, conditions = levels(condition), declared = !is.character(unclass(columns[[2L]])),
    variables = as.list(sprintf("%s (%s %s)", names[[1L]], names[[2L]], levels(condition))),
    subject_of = replace(rep(NA_integer_, length(value)), rows, place), groups = groups_at(groups, rows[first])
  )
}

# Evaluated, id + site would be their sum.
refuse_several_terms <- function(expression, name) {
  if (called(expression) %in% c("+", "*", "/", "|")) {
    refuse(
      "argument", "value ~ condition | subject takes one variable in each place, not ", name,
      ". Join several with interaction(), or group the data by the others. To compare arms, give them as group = ... ",
      "to renyi_repeated_test(), or to renyi_change_test(), which also takes covariates = ..."
    )
  }
}

check_keys <- function(condition, subject, has_value, rows, names) {
  unplaced <- has_value & is.na(condition) & !is.na(subject)
  if (any(unplaced)) {
    refuse(
      "input", names[[2L]], " is missing in ", rows_named(rows[unplaced]),
      ", so the value there cannot be placed. Fill it in, or leave the row out with subset."
    )
  }
  warn_of_spellings(condition, names[[2L]], rows)
  warn_of_spellings(subject, names[[3L]], rows)
  if (anyNA(subject)) {
    caution(
      "table", "There is a value but no ", names[[3L]], " in ", rows_named(rows[is.na(subject)]),
      ". Each such row is left out, and counted as a subject who was omitted."
    )
  }
}

refuse_repeats <- function(cell, rows, subject, condition, names) {
  second <- anyDuplicated(cell, incomparables = NA)
  if (second > 0L) {
    refuse(
      "input", sprintf("%s %s has %s %s", names[[3L]], subject[[second]], names[[2L]], condition[[second]]),
      " more than once, in rows ", big(rows[[match(cell[[second]], cell)]]), " and ", big(rows[[second]]),
      ". Keep one, or average them first with aggregate(). If those are different subjects, give each its own label. ",
      "For replicates in renyi_agreement(), write interaction(subject, replicate) after the bar."
    )
  }
}

# For a column of the long table that describes subjects, such as their arm: a row that has it, for each subject.
subject_rows <- function(long, column, name) {
  check_equal(length(long$subject_of), length(column), "rows", list(variables = list("the table", name)))
  known <- which(!is.na(long$subject_of) & !is.na(column))
  rows <- known[match(seq_len(nrow(long$values)), long$subject_of[known])]
  for (row in utils::head(known[unclass(column)[known] != unclass(column)[rows[long$subject_of[known]]]], 1L)) {
    subject <- long$subject_of[[row]]
    refuse(
      "input", name, " changes within subject ", rownames(long$values)[[subject]], ", in row ", big(row),
      sprintf(', from "%s" to "%s"', column[[rows[[subject]]]], column[[row]]),
      ". It must be the same at all of a subject's visits."
    )
  }
  rows
}

# Such a column's label for each row of long$values.
per_subject <- function(long, column, name) {
  column <- unname(as_labels(column, name))
  rows <- subject_rows(long, column, name)
  known <- which(!is.na(long$subject_of) & !is.na(column))
  warn_of_spellings(column[known], name, known)
  column[rows]
}

two_with_values <- function(long) {
  filled <- colSums(!is.na(long$values)) > 0L
  if (length(filled) > 2L && sum(filled) == 2L) {
    caution("table", left_out("condition", long$conditions[!filled], "no values"))
    long[c("values", "variables")] <- list(long$values[, filled, drop = FALSE], long$variables[filled])
  }
  long
}

long_source <- function(formula, data, subset, companion) {
  long <- two_with_values(read_long(formula, data, subset))
  conditions <- colnames(long$values)
  if (length(conditions) != 2L) {
    counts <- colSums(!is.na(long$values))
    rare <- utils::head(sort(counts[2 * counts < max(counts, 0)]), 1L)
    refuse(
      "input", "A pair needs two conditions, but ", deparse1(formula[[3L]][[2L]]), " has ", length(conditions),
      if (length(conditions) > 0L) ": ", join(c(utils::head(conditions, 6L), if (length(conditions) > 6L) "...")), ". ",
      if (length(conditions) > 2L) "Choose two with subset, or use renyi_repeated_test()." else "Check any subset.",
      sprintf(' Check the label "%s", which has only %s of the values.', names(rare), big(rare))
    )
  }
  # The order of two conditions gives the sign of the result. Of more, renyi_repeated_test() has a note.
  for (doubt in if (!long$declared) doubt_of_order(conditions)) {
    caution("table", doubt)
  }
  list(
    x = unname(long$values[, 1L]), y = unname(long$values[, 2L]), variables = long$variables,
    labels = rownames(long$values), groups = long$groups, in_rows = TRUE, long = long,
    companion = if (!is.null(companion)) per_subject(long, evaluate_in(companion, data, formula), deparse1(companion))
  )
}
