#' Methods for a fit
#'
#' `confint()` gives two-sided intervals for the parameters of a fit. For a test, it gives the interval for the tested
#' quantity at any confidence level. `summary()` gathers the estimates, their intervals and the outliers. Its standard
#' errors are those of the normal model, as `vcov()` gives by default.
#'
#' @param object The result of [renyi_fit()]; or for `confint()` and `weights()`, of one of the [renyi_tests].
#' @param parm The parameters wanted, by name or number. All by default.
#' @param level The confidence level.
#' @param method For `confint()`: `"auto"`, `"sandwich"`, `"calibrated"` or `"asymptotic"`, as in [renyi_tests]. For
#'   `vcov()`: `"asymptotic"`, which assumes normal data, or `"sandwich"`, which holds in large samples of any shape.
#' @param type `"weights"`, `"outliers"`, or for a fit `"distances"` (squared).
#' @param ... For `summary()`, passed to `confint()`.
#' @inheritParams renyi_tests
#' @return What the generic usually gives. For many samples, `coef()` has a row for each, `vcov()` a slice on its last
#'   dimension, and `weights()` has the shape of the input. A missing pair has weight and distance `NA`, and is not an
#'   outlier.
#' @examples
#' fit <- renyi_fit(~ Girth + Height, data = trees)
#' summary(fit)
#' coef(fit)
#' confint(fit, "rho", level = 0.9)
#' which.max(weights(fit, "distances"))
#' @name renyi_fit-methods
NULL

#' @rdname renyi_fit-methods
#' @export
coef.renyi_fit <- function(object, ...) object$params

#' @rdname renyi_fit-methods
#' @export
vcov.renyi_fit <- function(object, ..., method = "asymptotic") {
  if (!wants_sandwich(method)) {
    return(object$vcov)
  }
  fit <- read_fit(object)
  matrix(.Call(C_sandwich_covariance, fit, fit, read_run(NULL, FALSE)), 5L, dimnames = dimnames(fit$vcov))
}

wants_sandwich <- function(method) read_choice(method, "method", c("asymptotic", "sandwich")) == "sandwich"

#' @rdname renyi_fit-methods
#' @export
nobs.renyi_fit <- function(object, ...) object$n

#' @rdname renyi_fit-methods
#' @export
weights.renyi_fit <- function(object, type = "weights", ...) {
  no_dots(...)
  fit <- read_fit(object)
  stats::setNames(row_values(fit, fit, read_choice(type, "type", row_quantities)), fit$labels)
}

#' @rdname renyi_fit-methods
#' @export
confint.renyi_fit <- function(object, parm, level = 0.95, ..., method = "auto", n_resamples = 9999, seed = 0,
                              threads = NULL, progress = NULL) {
  no_dots(...)
  fit <- read_fit(object)
  read_choice(method, "method", c("auto", "sandwich", "calibrated", "asymptotic"))
  settings <- read_settings("means", method = method, n_resamples = n_resamples, seed = seed)
  settings$confidence_level <- read_level(level, "level")
  options <- read_run(threads, progress)
  # A fit stored in format 1 keeps the intervals that it had.
  pairs <- if (fit$format_version > 1L || method != "auto") fit
  ends <- .Call(C_parameter_intervals, fit, pairs, settings, options)
  dimnames(ends) <- list(the$params, percent_names(level))
  if (missing(parm)) {
    return(ends)
  }
  if (!all(parm %in% if (is.numeric(parm)) 1:5 else the$params)) {
    refuse_value("parm", paste("among", join(the$params), "or their numbers"), parm)
  }
  ends[parm, , drop = FALSE]
}

percent_names <- function(level, alternative = "two.sided") {
  ends <- switch(alternative, two.sided = (1 + c(-level, level)) / 2, less = c(0, level), greater = c(1 - level, 1))
  paste(format(100 * ends, trim = TRUE, scientific = FALSE, digits = 3L), "%")
}

#' @rdname renyi_fit-methods
#' @export
summary.renyi_fit <- function(object, ...) {
  coefficients <- cbind(Estimate = object$params, `Std. Error` = object$stderr, confint(object, ...))
  summary <- list(coefficients = coefficients, outliers = outlier_table(object), fit = object)
  structure(summary, class = "summary.renyi_fit")
}

# Without a fit it has no rows.
outlier_table <- function(fit, pairs = fit) {
  rows <- unname(which(as.logical(fit$outliers)))
  data.frame(
    row = row_numbers(pairs, rows), label = row_labels(pairs, rows), x = pairs$x[rows], y = pairs$y[rows],
    weight = as.double(fit$weights[rows]), distance = as.double(fit$distances[rows])
  )
}

print_fit <- function(fit, table, digits) {
  print_heading(with_tuning(paste(fit_adjective(fit$alpha), "fit of paired data"), fit$alpha), data_name(fit))
  print(table, digits = digits)
  errors <- 'The standard errors assume normal data. For other data, use vcov(method = "sandwich") or the intervals.'
  print_notes(c("", errors, footer(fit)))
  print_caveats(stored_notes(fit, fit))
}

fit_adjective <- function(alpha) if (alpha > 0) "Robust" else "Classical"

#' @export
print.renyi_fit <- function(x, digits = max(3L, getOption("digits") - 3L), ...) {
  print_fit(x, rbind(estimate = x$params, `std. error` = x$stderr), digits)
  invisible(x)
}

#' @export
print.summary.renyi_fit <- function(x, digits = max(3L, getOption("digits") - 3L), ...) {
  print_fit(x$fit, x$coefficients, digits)
  if (nrow(x$outliers) > 0L) {
    cat("\nThe furthest flagged pairs, with their squared distances:\n")
    furthest <- utils::head(x$outliers[order(-x$outliers$distance), ], 10L)
    print(furthest[c("row", if (!is.null(x$fit$labels)) "label", "x", "y", "weight", "distance")],
          digits = digits, row.names = FALSE)
  }
  invisible(x)
}
