# Which of the ways of giving data a call used: two vectors, two columns, a formula, or differences alone.

# The two variables as the user holds them, with whatever else the arguments say of their rows. `written` is the call
# list(x, y, subset) as the user wrote those. With `differences`, x may come alone. `tuning` names the caller's alpha.
read_source <- function(x, y, data, subset, written, differences = FALSE, has_by = FALSE, tuning = "alpha") {
  if (missing(x)) {
    refuse("input", "x is missing. Give two vectors, data with two columns, or a formula.")
  }
  given <- read_formula(x, y, data)
  if (!is.null(given)) {
    return(formula_source(given$formula, formula_data(given$data), written[[4L]], NULL, differences))
  }
  if (!is.null(data)) {
    refuse("argument", "data goes with a formula, such as ~ a + b.")
  }
  x <- collected(x)
  source <- if (missing(y) && differences && holds_differences(x, has_by)) {
    differences_alone(x, written[[2L]])
  } else if (missing(y)) {
    two_columns(x)
  } else {
    if (!is.null(dim(x))) {
      refuse_unnamed_alpha(x, y, tuning)
    }
    list(x = x, y = collected(y), variables = list(written[[2L]], written[[3L]]))
  }
  if (is.null(subset)) source else c(source, list(subset = collected(subset)))
}

# In renyi_fit(data, 0.5), the 0.5 lands in y.
refuse_unnamed_alpha <- function(x, y, name) {
  unpaired <- NCOL(x) == 2L && is.vector(y, "numeric") && !length(y) %in% c(0L, nrow(x))
  if (unpaired && isTRUE(all(is_fraction(y)))) {
    refuse(
      "input", "The second argument is y, but its length is ", big(length(y)), " and x has ", big(nrow(x)),
      " rows. If it is the tuning parameter, name it: ", name, " = ..."
    )
  }
}

# Two columns are always a pair. More are samples of differences only if `by` says so: they may be repeated measures.
holds_differences <- function(x, has_by) {
  columns <- if (is.list(x) && is.null(dim(x))) length(x) else NCOL(x)
  columns == 1L || (columns > 2L && !is_grouped_frame(x) && has_by)
}

# They go through the input layer as both of a pair.
differences_alone <- function(values, variable) {
  # read.csv() hides the separator in the name, and with decimal commas it takes the start of each line for a row name.
  first <- if (is.data.frame(values) && length(values) == 1L) c(row.names(values)[1L], as.character(values[[1L]][1L]))
  if (!is.null(first) && any(grepl("[;,\t][^ ]", names(values)), grepl("[;\t]|,.*[,.]", first, useBytes = TRUE))) {
    caution("table", 'x has only one column, "', names(values), '", taken for differences.', separator_hint(1L))
  }
  list(x = values, y = values, variables = list(variable, variable), alone = TRUE)
}

two_columns <- function(data) {
  groups <- groups_of(data)
  if (!is.null(groups)) {
    return(c(two_columns(new_frame(.subset(data, !names(data) %in% names(groups$keys)))), list(groups = groups)))
  }
  listed <- is.list(data) && !is.matrix(data)
  values <- if (listed) data else as_numbers(data, "x")
  count <- if (listed) length(data) else NCOL(values)
  if (count != 2L) {
    refuse_columns(count, listed)
  }
  names <- if (listed) names(data) else colnames(data)
  list(
    x = if (listed) data[[1L]] else values[, 1L], y = if (listed) data[[2L]] else values[, 2L],
    labels = if (!is.null(dim(data))) labels_of(data), in_rows = if (!is.null(dim(data))) TRUE,
    variables = as.list(if (sum(nzchar(names)) == 2L) names else c("x", "y")), from_table = TRUE
  )
}

refuse_columns <- function(count, listed) {
  refuse(
    "input", "y is missing, so x must have two columns, but it has ", count, ". Give y, or choose two columns.",
    if (count > 2L && !listed) ' For a test of means on columns of differences, add by = "column".',
    if (listed) separator_hint(count)
  )
}
