#' @importFrom generics tidy
#' @export
generics::tidy

#' @importFrom generics glance
#' @export
generics::glance

#' @importFrom generics augment
#' @export
generics::augment

#' Results as tidy data frames
#'
#' Methods in the manner of the broom package, which they do not need. `tidy()` also works on the results of
#' [renyi_compare()], [renyi_normality_test()] and [renyi_pairwise()], and on those of many samples, whose names it puts
#' first.
#'
#' @param x The result of [renyi_fit()] on one sample, or of a test.
#' @param conf.int,conf.level Whether to add the intervals of [confint.renyi_fit()], and their confidence level.
#' @param data The data that were fitted, or `NULL` for the two variables alone. If the fit had a `subset`, only its
#'   rows are returned.
#' @param ... For `tidy()` of a fit, passed to [confint.renyi_fit()].
#' @return A data frame, which is a tibble if that package is installed. For a fit, `tidy()` has a row for each
#'   parameter, `glance()` has one row, and `augment()` adds `.weight`, `.distance` (squared) and `.outlier`.
#' @examples
#' fit <- renyi_fit(~ Girth + Height, data = trees)
#' tidy(fit, conf.int = TRUE)
#' glance(fit)
#' augment(fit, trees)
#' tidy(renyi_correlation_test(~ Girth + Height, data = trees))
#' @name renyi_tidiers
NULL

as_tidy <- function(columns) {
  frame <- if (is.data.frame(columns)) columns else new_frame(lapply(columns, unname))
  if (requireNamespace("tibble", quietly = TRUE)) tibble::as_tibble(frame, .name_repair = "minimal") else frame
}

#' @rdname renyi_tidiers
#' @export
tidy.renyi_fit <- function(x, conf.int = FALSE, conf.level = 0.95, ...) {
  columns <- list(term = the$params, estimate = x$params, std.error = x$stderr)
  if (read_flag(conf.int, "conf.int")) {
    ends <- confint(x, level = read_level(conf.level, "conf.level"), ...)
    columns <- c(columns, list(conf.low = ends[, 1L], conf.high = ends[, 2L]))
  }
  as_tidy(columns)
}

#' @rdname renyi_tidiers
#' @export
glance.renyi_fit <- function(x, ...) {
  fit <- read_fit(x)
  as_tidy(c(
    fit[c("alpha", "status", "support")], n_outliers = fit$n - fit$support,
    fit[c("objective", "iterations", "n_omitted")], nobs = fit$n
  ))
}

#' @rdname renyi_tidiers
#' @export
augment.renyi_fit <- function(x, data = NULL, ...) {
  no_dots(...)
  if (is.null(data)) {
    variables <- stats::setNames(list(x$x, x$y), make.unique(variable_names(x)))
    data <- new_frame(c(if (!is.null(x$labels)) list(.rownames = x$labels), variables))
  } else {
    data <- fitted_rows(x, as.data.frame(data))
  }
  data[c(".weight", ".distance", ".outlier")] <- lapply(row_quantities, function(type) unname(weights(x, type)))
  as_tidy(data)
}

fitted_rows <- function(fit, data) {
  if (nrow(data) != (fit$n_before_subset %||% length(fit$x))) {
    refuse(
      "input", "data has ", nrow(data), " rows, so it is not what was fitted. Give it whole, before any subset; or if ",
      "it was a long table or was aligned, leave it out."
    )
  }
  if (!is.null(labels_of(data))) {
    data <- cbind(.rownames = row.names(data), data)
  }
  data[row_numbers(fit, seq_along(fit$x)), , drop = FALSE]
}

#' @rdname renyi_tidiers
#' @export
tidy.renyi_test <- function(x, ...) {
  estimates <- stats::setNames(as.list(x$estimate), paste0("estimate", seq_along(x$estimate)))
  # The default tests of several restrictions have always had the column parameter.
  is_default_f <- length(x$parameter) == 2L && x$p.method == "sandwich"
  as_tidy(c(
    estimate_columns(estimates, length(estimates)), x[c("statistic", "p.value")],
    if (length(x$parameter) == 1L || is_default_f) list(parameter = x$parameter[[1L]]) else as.list(x$parameter),
    if (!is.null(x$conf.int)) list(conf.low = x$conf.int[[1L]], conf.high = x$conf.int[[2L]]),
    x[c("method", "alternative")], if (is_default_f) as.list(x$parameter)
  ))
}

#' @export
glance.renyi_test <- tidy.renyi_test

#' @export
tidy.renyi_comparison <- function(x, ...) as_tidy(as.data.frame(x))

#' @export
tidy.renyi_normality <- tidy.renyi_comparison

#' @export
tidy.renyi_pairwise <- tidy.renyi_comparison

#' @export
tidy.renyi_table <- function(x, ...) {
  columns <- unclass(x)[!names(x) %in% internals]
  as_tidy(c(if (is.character(attr(x, "row.names"))) list(sample = row.names(x)), columns))
}
