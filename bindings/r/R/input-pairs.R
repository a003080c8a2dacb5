# The input layer, second half: vectors, two-column data, formulas and matrices all become `pairs`, a list of
#   x, y         doubles: vectors for one sample; for a batch, at least one matrix. y is NULL if x holds differences
#   variables    their names, or the expressions that gave them (deparsing is slow, so it waits until they are shown)
#   labels       the names of the rows, or NULL
#   rows         the row numbers that subset chose from n_before_subset, or NULL
#   by_row, samples    for a batch alone: its layout, and the names of its samples or NULL
#   groups       for grouped data alone: see groups_of()
#   log          TRUE if x and y are the logs of the variables, and otherwise absent
#   n_unmatched  after align alone: the labels that had no partner

# `source` is from read_source(). Only a function that has `by` takes a batch, whose samples need `least` pairs.
# `companion` names the argument in source$companion, with a label for each pair. It comes back as pairs$companion,
# and any source$covariates as pairs$covariates.
read_pairs <- function(source, na.action, log, align, by = NULL, groups = batches, companion = NULL, least = 4L) {
  batches <- !is.null(by)
  if (is_plain(source) && identical(list(na.action, log, align, by %||% "column"), plain_options)) {
    return(list(x = source$x, y = source$y, variables = source$variables, labels = NULL, rows = NULL))
  }
  align <- read_flag(align, "align")
  pairs <- as_pairs(source, batches && read_choice(by, "by", c("column", "row")) == "row", align)
  if (is_batch(pairs)) {
    check_batch(pairs, batches && is.null(source$groups), least)
  }
  if (isTRUE(source$from_table) && !is_batch(pairs)) {
    mend <- "Select the two measurements; or if these are they, give them as x and y."
    warn_of_strays(variable_names(pairs), pairs, mend)
  }
  if (!is.null(source$groups)) {
    both <- list(variables = list(pairs$variables[[1L]], "data"))
    check_equal(length(pairs$x), length(source$groups$index), "values", both)
    pairs$groups <- if (groups) source$groups else refuse_groups("data")
  }
  if (!is.null(companion)) {
    pairs <- with_companions(pairs, source, companion, align)
  }
  if (!is.null(source$subset)) {
    pairs <- take_subset(pairs, source$subset)
  }
  finish_pairs(apply_na_action(pairs, na.action), log, source$alone)
}

with_companions <- function(pairs, source, argument, align) {
  pairs$companion <- line_up(as_labels(source$companion, argument), argument, source, pairs, align)
  pairs$covariates <- if (length(source$covariates) > 0L) {
    Map(line_up, source$covariates, names(source$covariates), MoreArgs = list(source, pairs, align))
  }
  pairs
}

# Two bare vectors with the usual options need none of the steps above, which take as long as a small fit.
is_plain <- function(source) {
  x <- source$x
  y <- source$y
  are_bare <- length(source) == 3L && is.double(x) && is.double(y) && is.null(c(attributes(x), attributes(y)))
  are_bare && length(x) == length(y) && length(x) <= the$limits[["rows"]]
}

plain_options <- list("na.omit", FALSE, FALSE, "column")

finish_pairs <- function(pairs, log, alone) {
  if (!is.null(alone)) {
    pairs[c("y", "variables")] <- list(NULL, pairs$variables[1L])
  }
  if (read_flag(log, "log")) {
    sides <- c("x", "y")[seq_along(pairs$variables)]
    pairs[sides] <- Map(take_logs, pairs[sides], variable_names(pairs), list(pairs))
    pairs$log <- TRUE
  }
  pairs
}

take_logs <- function(values, name, pairs) {
  tryCatch(.Call(C_take_logs, values), renyi_error = function(failure) {
    first <- which.max(values <= 0)
    if (failure$status != "not_positive") {
      stop(failure)
    }
    refuse("input", name, " is ", values[[first]], " in row ", place_of(first, values, pairs), ". ", failure$message)
  })
}

place_of <- function(index, values, pairs) {
  if (is.matrix(values)) row_and_column(index, values) else row_name(pairs, index)
}

# Without labels of its own, a companion is in the order of x, which align keeps.
line_up <- function(values, name, source, pairs, align) {
  both <- list(variables = list(pairs$variables[[1L]], name))
  if (align && !is.null(names(values)) && !is.null(pairs$labels)) {
    joined <- join_labels(labels_along(stats::setNames(nm = pairs$labels), values, 1L), variable_names(both))
    return(values[joined$y[seq_along(pairs$x)]])
  }
  check_equal(NROW(source$x), length(values), "values", both)
  if (!is.null(names(values))) {
    warn_of_labels(labels_along(source$x, values, 1L), variable_names(both), "pairs")
  }
  if (length(values) == length(pairs$x)) values else values[seq_along(pairs$x)]
}

as_pairs <- function(source, by_row, align) {
  if (is.character(source$x)) {
    refuse_words(source[c("x", "y")], variable_names(source))
  }
  x <- as_numbers(source$x, variable_names(source)[[1L]])
  y <- as_numbers(source$y, variable_names(source)[[2L]])
  pairs <- list(x = x, y = y, variables = source$variables, labels = source$labels, rows = NULL)
  if (align || !is.null(attributes(source$x)) || !is.null(attributes(source$y))) {
    pairs <- use_attributes(pairs, source, by_row, align)
  }
  if (!is_batch(pairs)) {
    check_equal(length(pairs$x), length(pairs$y), "values", pairs)
    check_limit(length(pairs$x), "The number of pairs", "rows")
  }
  pairs
}

use_attributes <- function(pairs, source, by_row, align) {
  check_same_units(source[c("x", "y")], variable_names(pairs))
  margin <- if (by_row) 2L else 1L
  labels <- lapply(source[c("x", "y")], function(value) labels_of(value, if (length(dim(value)) < 2L) 1L else margin))
  pairs["labels"] <- list(source$labels %||% labels$x %||% labels$y)
  if (holds_many(pairs$x, by_row) || holds_many(pairs$y, by_row)) {
    samples <- lapply(source[c("x", "y")], function(value) if (length(dim(value)) == 2L) labels_of(value, 3L - margin))
    pairs <- c(pairs, list(by_row = by_row, samples = samples$x %||% samples$y))
    return(match_labels(pairs, source, margin, align))
  }
  pairs$x <- as.vector(pairs$x)
  pairs$y <- as.vector(pairs$y)
  match_labels(pairs, source, margin, align)
}

check_equal <- function(in_x, in_y, what, pairs) {
  if (in_x != in_y) {
    names <- variable_names(pairs)
    refuse(
      "input", "Unequal lengths: ", names[[1L]], " has ", big(in_x), " ", what, " and ", names[[2L]], " has ",
      big(in_y), ", so position ", big(min(in_x, in_y) + 1), " has no partner. ", shapes(pairs),
      "Put NA for each missing value", if (!is.null(pairs$x)) "; or if both have names or times, use align = TRUE", "."
    )
  }
}

shapes <- function(pairs) {
  shape <- function(side) if (is.matrix(side)) join(big(dim(side)), " x ") else paste("length", big(length(side)))
  if (is.matrix(pairs$x) || is.matrix(pairs$y)) sprintf("Their shapes are %s and %s. ", shape(pairs$x), shape(pairs$y))
}
