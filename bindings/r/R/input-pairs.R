# The input layer, second half: vectors, two-column data, formulas and matrices all become `pairs`, a list of
#   x, y         doubles: vectors for one sample; for a batch, at least one matrix. y is NULL if x holds differences
#   variables    their names, or the expressions that gave them (deparsing is slow, so it waits until they are shown)
#   labels       the names of the rows, or NULL
#   rows         the row numbers that subset chose from n_before_subset, or NULL
#   by_row, samples    for a batch alone: its layout, and the names of its samples or NULL
#   groups       for grouped data alone: see groups_of()
#   log          TRUE if x and y are the logs of the variables, and otherwise absent
#   n_unmatched  after align alone: the labels that had no partner

# Reads the arguments x, y, data, subset, na.action, and whichever of log, align and by are there, from a function's
# frame. With `differences`, x may come alone and two pairs are enough.
# `companion` names one more argument, with an entry for each pair, such as its arm. It comes back as pairs$companion.
read_pairs <- function(frame, batches = FALSE, groups = batches, companion = NULL, differences = FALSE) {
  source <- read_source(frame, companion, differences)
  align <- !is.null(frame$align) && read_flag(frame$align, "align")
  pairs <- as_pairs(source, batches && read_choice(frame$by, "by", c("column", "row")) == "row", align)
  if (is_batch(pairs)) {
    check_batch(pairs, batches && is.null(source$groups), least = if (differences) 2L else 4L)
  }
  if (!is.null(source$groups)) {
    both <- list(variables = list(pairs$variables[[1L]], "data"))
    check_equal(length(pairs$x), length(source$groups$index), "values", both)
    pairs$groups <- if (groups) source$groups else refuse_groups("data")
  }
  if (!is.null(companion)) {
    pairs$companion <- line_up(source$companion, companion, source, pairs, align)
  }
  if (!is.null(source$subset)) {
    pairs <- take_subset(pairs, source$subset)
  }
  finish_pairs(apply_na_action(pairs, frame$na.action), frame$log, source$alone)
}

finish_pairs <- function(pairs, log, alone) {
  if (!is.null(alone)) {
    pairs[c("y", "variables")] <- list(NULL, pairs$variables[1L])
  }
  if (!is.null(log) && read_flag(log, "log")) {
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
  if (is.matrix(values)) row_and_column(index, values) else row_numbers(pairs, index)
}

# The two variables as the user holds them, with whatever else the arguments say of their rows.
read_source <- function(frame, companion, differences) {
  absent <- eval(quote(c(missing(x), missing(y))), frame)
  if (absent[[1L]]) {
    refuse("input", "x is missing. Give two vectors, data with two columns, or a formula.")
  }
  given <- read_formula(frame, absent[[2L]])
  if (!is.null(given)) {
    extra <- if (!is.null(companion)) do.call(substitute, list(as.name(companion), frame))
    return(formula_source(given$formula, given$data, substitute(subset, frame), extra, differences))
  }
  if (!is.null(frame$data)) {
    refuse("argument", "data goes with a formula, such as ~ a + b.")
  }
  source <- if (absent[[2L]] && differences && holds_differences(frame)) {
    differences_alone(frame$x, substitute(x, frame))
  } else if (absent[[2L]]) {
    two_columns(frame$x)
  } else {
    if (!is.null(dim(frame$x))) {
      refuse_unnamed_alpha(frame)
    }
    list(x = frame$x, y = frame$y, variables = list(substitute(x, frame), substitute(y, frame)))
  }
  c(source, list(subset = frame$subset, companion = if (!is.null(companion)) frame[[companion]]))
}

# Without labels of its own, a companion is in the order of x, which align keeps.
line_up <- function(values, name, source, pairs, align) {
  both <- list(variables = list(pairs$variables[[1L]], name))
  if (align && !is.null(names(values)) && !is.null(pairs$labels)) {
    joined <- join_labels(labels_along(stats::setNames(nm = pairs$labels), values, 1L), variable_names(both))
    return(values[joined$y[seq_along(pairs$x)]])
  }
  check_equal(NROW(source$x), length(values), "values", both)
  warn_of_labels(labels_along(source$x, values, 1L), variable_names(both), "pairs")
  values[seq_along(pairs$x)]
}

# In renyi_fit(data, 0.5), the 0.5 lands in y.
refuse_unnamed_alpha <- function(frame) {
  y <- frame$y
  unpaired <- NCOL(frame$x) == 2L && is.vector(y, "numeric") && !length(y) %in% c(0L, nrow(frame$x))
  if (unpaired && isTRUE(all(is_fraction(y)))) {
    name <- if (exists("alphas", frame, inherits = FALSE)) "alphas" else "alpha"
    refuse(
      "input", "The second argument is y, but its length is ", big(length(y)), " and x has ", big(nrow(frame$x)),
      " rows. If it is the tuning parameter, name it: ", name, " = ..."
    )
  }
}

# Two columns are always a pair. More are samples of differences only if `by` says so: they may be repeated measures.
holds_differences <- function(frame) {
  x <- frame$x
  columns <- if (is.list(x) && is.null(dim(x))) length(x) else NCOL(x)
  columns == 1L || (columns > 2L && !is_grouped_frame(x) && !eval(quote(missing(by)), frame))
}

# They go through the input layer as both of a pair.
differences_alone <- function(values, variable) {
  list(x = values, y = values, variables = list(variable, variable), alone = TRUE)
}

is_batch <- function(pairs) !is.null(pairs$by_row)

two_columns <- function(data) {
  groups <- groups_of(data)
  if (!is.null(groups)) {
    return(c(two_columns(new_frame(.subset(data, !names(data) %in% names(groups$keys)))), list(groups = groups)))
  }
  listed <- is.list(data) && !is.matrix(data)
  values <- if (listed) data else as_numbers(data, "x")
  count <- if (listed) length(data) else NCOL(values)
  if (count != 2L) {
    refuse(
      "input", "y is missing, so x must have two columns, but it has ", count, ". Give y, or choose two columns.",
      if (count > 2L && !listed) ' For a test of means on columns of differences, add by = "column".'
    )
  }
  names <- if (listed) names(data) else colnames(data)
  list(
    x = if (listed) data[[1L]] else values[, 1L], y = if (listed) data[[2L]] else values[, 2L],
    labels = if (!is.null(dim(data))) labels_of(data), in_rows = if (!is.null(dim(data))) TRUE,
    variables = as.list(if (sum(nzchar(names)) == 2L) names else c("x", "y"))
  )
}

as_pairs <- function(source, by_row, align) {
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

# One column is one sample; but by row, a matrix gives a data frame whatever its shape.
holds_many <- function(values, by_row) is.matrix(values) && (by_row || ncol(values) != 1L)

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

# Pairs in a sample, and samples. A vector has no count of samples: it goes with every one on the other side.
extent <- function(values, by_row) {
  if (!is.matrix(values)) c(length(values), NA) else if (by_row) rev(dim(values)) else dim(values)
}

batch_extent <- function(pairs) extent(if (is.matrix(pairs$x)) pairs$x else pairs$y, isTRUE(pairs$by_row))

check_batch <- function(pairs, allowed, least) {
  if (!allowed) {
    refuse("input", "This call takes one sample, but x or y has several columns. Give one column of each.")
  }
  sizes <- cbind(extent(pairs$x, pairs$by_row), extent(pairs$y, pairs$by_row))
  check_equal(sizes[1L, 1L], sizes[1L, 2L], "values in a sample", pairs)
  if (!anyNA(sizes)) {
    check_equal(sizes[2L, 1L], sizes[2L, 2L], "samples", pairs)
  }
  size <- batch_extent(pairs)
  if (size[[2L]] == 0L) {
    refuse("input", "The data are empty: there are no samples. Check the filter that made them.")
  }
  if (size[[1L]] < least) {
    refuse(
      "degenerate", "Too few pairs: each sample has ", size[[1L]], ", and ", least, " are needed. If the samples are ",
      if (pairs$by_row) 'in columns, use by = "column".' else 'in rows, use by = "row".',
      fields = list(status = "too_few", cause = "none")
    )
  }
  check_limit(size[[2L]], "The number of samples", "samples")
}

subset_rows <- function(subset, n, labels) {
  rows <- if (is.null(subset)) {
    seq_len(n)
  } else if (is.logical(subset) && length(subset) == n) {
    which(unname(subset))
  } else if (is.character(subset)) {
    match(subset, labels)
  } else if (is.numeric(subset) && isTRUE(all(subset >= 0) | all(subset <= 0))) {
    seq_len(n)[subset]
  }
  if (is.null(rows) || anyNA(rows)) refuse_subset() else rows
}

refuse_subset <- function() {
  refuse("argument", "subset must choose rows of one sample: by TRUE or FALSE for each, by number, or by name.")
}

take_subset <- function(pairs, subset) {
  if (is_batch(pairs)) refuse_subset() else take_rows(subset_rows(subset, length(pairs$x), pairs$labels), pairs)
}

take_rows <- function(rows, pairs) {
  pairs$n_before_subset <- pairs$n_before_subset %||% length(pairs$x)
  pairs[c("x", "y", "labels")] <- list(pairs$x[rows], pairs$y[rows], pairs$labels[rows])
  pairs$rows <- row_numbers(pairs, rows)
  pairs$companion <- pairs$companion[rows]
  if (is_grouped(pairs)) {
    pairs$groups$index <- pairs$groups$index[rows]
  }
  pairs$n_unmatched <- NULL
  pairs
}

# The library leaves missing pairs out, so the actions that ask no more than that need no pass over the data.
apply_na_action <- function(pairs, action) {
  if (is.null(action) || identical(action, "na.omit")) {
    return(pairs)
  }
  action <- find_na_action(action)
  if (identical(action, stats::na.fail)) {
    refuse_missing(pairs$x, variable_names(pairs)[[1L]], pairs)
    refuse_missing(pairs$y, variable_names(pairs)[[2L]], pairs)
  } else if (!any(vapply(c(stats::na.omit, stats::na.exclude, stats::na.pass), identical, NA, action))) {
    pairs <- apply_own_na_action(pairs, action)
  }
  pairs
}

find_na_action <- function(action) {
  found <- if (is.character(action) && length(action) == 1L && nzchar(action)) {
    get0(action, asNamespace("stats"), mode = "function")
  } else {
    action
  }
  if (!is.function(found)) {
    refuse_value("na.action", "a function such as na.omit or na.fail, or its name", action)
  }
  found
}

refuse_missing <- function(values, name, pairs) {
  if (anyNA(values)) {
    place <- place_of(which.max(is.na(values)), values, pairs)
    refuse("input", name, " has a missing value in row ", place, ". To leave such pairs out, use na.action = na.omit.")
  }
}

# Rows that the action drops become missing, and so keep their places.
apply_own_na_action <- function(pairs, action) {
  if (is_batch(pairs)) {
    refuse("argument", "With many samples, na.action must be na.omit, na.exclude, na.pass or na.fail.")
  }
  kept <- action(data.frame(x = pairs$x, y = pairs$y))
  places <- match(seq_along(pairs$x), row.names(kept))
  if (!is.data.frame(kept) || sum(!is.na(places)) != nrow(kept)) {
    refuse("argument", "na.action must return the data frame that it is given, or some of its rows.")
  }
  pairs$x <- as_numbers(kept$x, "x after na.action")[places]
  pairs$y <- as_numbers(kept$y, "y after na.action")[places]
  pairs
}
