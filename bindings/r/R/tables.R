# Data frames of results, one row for each of many samples.

new_frame <- function(columns, class = NULL, names = NULL, ...) {
  names[is.na(names)] <- "NA"
  rows <- if (length(names) == 0L) .set_row_names(length(columns[[1L]])) else make.unique(names)
  structure(columns, class = c(class, "data.frame"), row.names = rows, ...)
}

# A data frame that prints with its notes. The dots are further attributes.
new_table <- function(columns, class = NULL, names = NULL, ...) {
  new_frame(columns, c(class, "renyi_table"), names, format_version = format_version, ...)
}

is_many <- function(pairs) is_batch(pairs) || is_grouped(pairs)

# work(pairs, options) gives a list of lists of columns. A batch is one call of it; groups differ in size, so each is.
for_samples <- function(pairs, options, work) {
  if (!is_grouped(pairs)) {
    return(work(pairs, options))
  }
  groups <- split_groups(pairs)
  parts <- lapply(seq_along(groups), function(i) work(groups[[i]], for_step(options, i, length(groups))))
  join_parts(parts, names(parts[[1L]]))
}

table_of_samples <- function(columns, of, class = NULL, ...) {
  new_table(if (is_grouped(of)) with_keys(columns, of$groups) else columns, class, of$samples, ...)
}

# Kept so that a fit is whole, but of no use to a reader.
internals <- c("mean_remainder_x", "mean_remainder_y", "residual_sd", "fingerprint_low", "fingerprint_high")
bookkeeping <- c("objective", "start", "cause", internals)

#' @export
print.renyi_table <- function(x, ...) {
  print_notes(attr(x, "title"))
  hidden <- if (inherits(x, "renyi_fits") && all(bookkeeping %in% names(x))) bookkeeping
  print(as.data.frame(x)[!names(x) %in% hidden], ...)
  print_notes(x$notes)
  invisible(x)
}

#' @export
`$.renyi_table` <- function(x, name) if (name == "notes") x[["notes"]] %||% attr(x, "notes") else NextMethod()

params_matrix <- function(fits) do.call(cbind, unclass(fits)[the$params])

#' @export
coef.renyi_fits <- function(object, ...) {
  params <- params_matrix(object)
  rownames(params) <- labels_of(object)
  params
}

#' @export
vcov.renyi_fits <- function(object, ...) {
  structure(.Call(C_fit_covariance, object), dimnames = list(the$params, the$params, labels_of(object)))
}

#' @export
weights.renyi_fits <- function(object, type = "weights", ...) {
  no_dots(...)
  pairs <- attr(object, "pairs")
  if (is.null(pairs) || (pairs$groups$count %||% batch_extent(pairs)[[2L]]) != nrow(object)) {
    refuse("argument", "weights() needs the whole result of renyi_fit(). Take the weights first, then their subset.")
  }
  check_stored(attr(object, "format_version"))
  type <- read_choice(type, "type", row_quantities)
  if (is_grouped(pairs)) {
    each <- Map(function(part, i) row_values(part, object[i, ], type), split_groups(pairs), seq_len(nrow(object)))
    return(stats::setNames(unlist(each)[order(unlist(group_rows(pairs$groups)))], pairs$labels))
  }
  size <- batch_extent(pairs)
  check_limit(prod(size), "The number of weights", "cells")
  values <- row_values(pairs, object, type)
  dim(values) <- size
  if (!is.null(pairs$labels %||% pairs$samples)) {
    dimnames(values) <- list(pairs$labels, pairs$samples)
  }
  if (pairs$by_row) t(values) else values
}
