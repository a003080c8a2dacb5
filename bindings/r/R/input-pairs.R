# The input layer, second half: vectors, two-column data, formulas and matrices all become `pairs`, a list of
#   x, y         doubles: vectors for one sample; for a batch, at least one matrix
#   variables    their names, or the expressions that gave them (deparsing is slow, so it waits until they are shown)
#   labels       the names of the rows, or NULL
#   rows         the row numbers that subset chose from n_before_subset, or NULL
#   by_row, samples    for a batch alone: its layout, and the names of its samples or NULL

# Reads the arguments x, y, data, subset, na.action and, where batches are allowed, by, from a function's frame.
read_pairs <- function(frame, batches = FALSE) {
  absent <- eval(quote(c(missing(x), missing(y))), frame)
  if (absent[[1L]]) {
    refuse("input", "x is missing. Give two vectors, data with two columns, or a formula.")
  }
  source <- if (inherits(frame$x, "formula")) {
    formula_source(frame$x, formula_data(frame, absent[[2L]]), substitute(subset, frame))
  } else if (!is.null(frame$data)) {
    refuse("argument", "data goes with a formula, such as ~ a + b.")
  } else if (absent[[2L]]) {
    c(two_columns(frame$x), list(subset = frame$subset))
  } else {
    if (!is.null(dim(frame$x))) {
      refuse_unnamed_alpha(frame)
    }
    list(x = frame$x, y = frame$y, variables = list(substitute(x, frame), substitute(y, frame)), subset = frame$subset)
  }
  pairs <- as_pairs(source, batches && read_choice(frame$by, "by", c("column", "row")) == "row")
  if (!batches && is_batch(pairs)) {
    refuse("input", "This function takes one sample, but x or y has several columns. Give one column of each.")
  }
  if (!is.null(source$subset)) {
    pairs <- take_subset(pairs, source$subset)
  }
  apply_na_action(pairs, frame$na.action)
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

is_batch <- function(pairs) !is.null(pairs$by_row)

two_columns <- function(data) {
  listed <- is.list(data) && !is.matrix(data)
  values <- if (listed) data else as_numbers(data, "x")
  count <- if (listed) length(data) else NCOL(values)
  if (count != 2L) {
    refuse("input", "y is missing, so x must have two columns, but it has ", count, ". Give y, or choose two columns.")
  }
  names <- if (listed) names(data) else colnames(data)
  list(
    x = if (listed) data[[1L]] else values[, 1L], y = if (listed) data[[2L]] else values[, 2L],
    labels = if (!is.null(dim(data))) labels_of(data),
    variables = as.list(if (sum(nzchar(names)) == 2L) names else c("x", "y"))
  )
}

as_pairs <- function(source, by_row) {
  x <- as_numbers(source$x, variable_names(source)[[1L]])
  y <- as_numbers(source$y, variable_names(source)[[2L]])
  pairs <- list(x = x, y = y, variables = source$variables, labels = source$labels, rows = NULL)
  if (!is.null(attributes(source$x)) || !is.null(attributes(source$y))) {
    pairs <- use_attributes(pairs, source, by_row)
  }
  if (!is_batch(pairs)) {
    check_equal(length(x), length(y), "values", pairs)
    check_limit(length(x), "The number of pairs", "rows")
  }
  pairs
}

use_attributes <- function(pairs, source, by_row) {
  check_same_units(source[c("x", "y")], variable_names(pairs))
  margin <- if (by_row) 2L else 1L
  labels <- lapply(source[c("x", "y")], function(value) labels_of(value, if (is.null(dim(value))) 1L else margin))
  warn_of_misalignment(source, labels)
  pairs["labels"] <- list(source$labels %||% labels$x %||% labels$y)
  if (holds_many(pairs$x, by_row) || holds_many(pairs$y, by_row)) {
    samples <- lapply(source[c("x", "y")], function(value) if (length(dim(value)) == 2L) labels_of(value, 3L - margin))
    warn_of_reordering(samples, "samples")
    return(check_batch(c(pairs, list(by_row = by_row, samples = samples$x %||% samples$y))))
  }
  pairs$x <- as.vector(pairs$x)
  pairs$y <- as.vector(pairs$y)
  pairs
}

# One column is one sample; but by row, a matrix gives a data frame whatever its shape.
holds_many <- function(values, by_row) is.matrix(values) && (by_row || ncol(values) != 1L)

warn_of_misalignment <- function(source, labels) {
  times <- lapply(source[c("x", "y")], attr, "tsp")
  # The gap is measured in steps: relative to the times themselves, seconds since 1970 would all look equal.
  if (all(lengths(times) > 0L) && max(abs(times$x - times$y)[1:2]) * times$x[[3L]] > 0.01) {
    caution("alignment", "x and y cover different times, but pairs go by position. Align them with ts.intersect().")
  }
  warn_of_reordering(labels, "pairs")
}

warn_of_reordering <- function(labels, what) {
  if (length(labels$x) == length(labels$y) && !identical(labels$x, labels$y) && setequal(labels$x, labels$y)) {
    caution(
      "alignment", "x and y have the same names in different orders, from position ", which.max(labels$x != labels$y),
      ", but ", what, " go by position. To match by name, index y by the names of x."
    )
  }
}

check_equal <- function(in_x, in_y, what, pairs) {
  if (in_x != in_y) {
    names <- variable_names(pairs)
    refuse(
      "input", "Unequal lengths: ", names[[1L]], " has ", big(in_x), " ", what, " and ", names[[2L]], " has ",
      big(in_y), ", so position ", big(min(in_x, in_y) + 1), " has no partner. Put NA for each missing value."
    )
  }
}

# Pairs in a sample, and samples. A vector has no count of samples: it goes with every one on the other side.
extent <- function(values, by_row) {
  if (!is.matrix(values)) c(length(values), NA) else if (by_row) rev(dim(values)) else dim(values)
}

batch_extent <- function(pairs) extent(if (is.matrix(pairs$x)) pairs$x else pairs$y, pairs$by_row)

check_batch <- function(pairs) {
  sizes <- cbind(extent(pairs$x, pairs$by_row), extent(pairs$y, pairs$by_row))
  check_equal(sizes[1L, 1L], sizes[1L, 2L], "values in a sample", pairs)
  if (!anyNA(sizes)) {
    check_equal(sizes[2L, 1L], sizes[2L, 2L], "samples", pairs)
  }
  size <- batch_extent(pairs)
  if (size[[2L]] == 0L) {
    refuse("input", "The data are empty: there are no samples. Check the filter that made them.")
  }
  if (size[[1L]] < 4L) {
    refuse(
      "degenerate", "Too few pairs: each sample has ", size[[1L]], ", and 4 are needed. If the samples are in ",
      if (pairs$by_row) 'columns, use by = "column".' else 'rows, use by = "row".',
      fields = list(status = "too_few", cause = "none")
    )
  }
  check_limit(size[[2L]], "The number of samples", "samples")
  pairs
}

chosen_rows <- function(subset, n, labels) {
  if (is.logical(subset) && length(subset) == n) {
    which(unname(subset))
  } else if (is.character(subset)) {
    match(subset, labels)
  } else if (is.numeric(subset) && isTRUE(all(subset >= 0) | all(subset <= 0))) {
    seq_len(n)[subset]
  }
}

take_subset <- function(pairs, subset) {
  n <- length(pairs$x)
  rows <- chosen_rows(subset, n, pairs$labels)
  if (is_batch(pairs) || is.null(rows) || anyNA(rows)) {
    refuse("argument", "subset must choose rows of one sample: by TRUE or FALSE for each, by number, or by name.")
  }
  pairs[c("x", "y", "labels", "rows")] <- list(pairs$x[rows], pairs$y[rows], pairs$labels[rows], rows)
  pairs$n_before_subset <- n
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
    first <- which.max(is.na(values))
    place <- if (is.matrix(values)) row_and_column(first, values) else row_numbers(pairs, first)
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
