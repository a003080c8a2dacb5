# The result of one test.

new_htest <- function(result, fit, settings, title, estimate, null) {
  record <- unclass(fit)
  level <- settings$confidence_level
  test <- list(
    statistic = stats::setNames(result$statistic, result$statistic_kind),
    parameter = if (result$statistic_kind == "F") c(num.df = result$df, den.df = result$df2) else c(df = result$df),
    p.value = result$pvalue,
    conf.int = if (level > 0) structure(c(result$confidence_low, result$confidence_high), conf.level = level),
    estimate = estimate,
    null.value = null,
    stderr = if (!is.na(result$standard_error)) result$standard_error,
    alternative = settings$alternative,
    method = sprintf("%s (tuning parameter %g, %s p-value)", title, record$alpha, result$method),
    data.name = data_name(record),
    p.method = result$method,
    at_floor = result$at_floor,
    n_resamples = result$n_resamples,
    fit = fit,
    settings = settings
  )
  test <- c(test[lengths(test) > 0L], record[c("n", "n_omitted", "status", "alpha")])
  test$notes <- notes_of(record, result)
  class(test) <- c("renyi_test", "htest")
  test
}

#' @export
print.renyi_test <- function(x, ...) {
  shown <- structure(x, class = "htest")
  shown$parameter <- if (names(x$statistic) != "z") x$parameter
  headline <- join(utils::capture.output(print(shown, ...)), "\n")
  writeLines(if (x$at_floor) sub("(, ?\n?p-value\\s)=", "\\1<=", headline) else headline)
  test <- list(method = x$p.method, at_floor = x$at_floor, n_resamples = x$n_resamples)
  print_notes(c(fit_footer(x$fit), stored_notes(x, x$fit, test)))
  invisible(x)
}

#' @rdname renyi_fit-methods
#' @export
confint.renyi_test <- function(object, parm, level = 0.95, ..., threads = NULL, progress = NULL) {
  no_dots(...)
  fit <- read_fit(object$fit)
  settings <- object$settings
  settings$confidence_level <- read_level(level, "level")
  result <- if (is.null(object$restriction)) {
    test_fits(fit, settings, fit, read_run(threads, progress, environment()))
  } else {
    .Call(C_wald_test, fit, object$restriction$values, object$restriction$gradients, settings)
  }
  names <- list(names(object$estimate), percent_names(level, settings$alternative))
  matrix(c(result$confidence_low, result$confidence_high), 1L, dimnames = names)
}
