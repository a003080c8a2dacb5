#' Test of equivalence
#'
#' Two one-sided tests that the mean of `x - y` lies within a margin. A small p-value shows that it does, as a large one
#' from [renyi_means_test()] never can. At `alpha = 0` they are paired t tests. It takes the same data as
#' `renyi_means_test()`, differences alone included.
#'
#' To plan a study, call [renyi_power()] or [renyi_sample_size()] with `test = "equivalence"` and the margin.
#'
#' @inheritParams renyi_tests
#' @param margin The largest difference that does not matter, fixed before you see the data. One number `m` stands for
#'   `c(-m, m)`. An infinite end gives a test of non-inferiority. With `log = TRUE` they are ratios of `x` to `y`, and
#'   `m` stands for `c(1 / m, m)`.
#' @param conf.level The confidence level of the two-sided interval, or `NULL` for none. At 1 - 2s the interval lies
#'   within the margin just when the p-value is under s, so the default goes with a test at 5%.
#' @return As from the [renyi_tests]. The statistic and the p-value are those of the test with the larger p-value.
#'   `p.low` is that of the test that the mean is above the low end of the margin, and `p.high` that it is below the
#'   high end.
#' @seealso [renyi_agreement()]
#' @examples
#' two <- renyi_draw(40, c(100, 100, 20, 20, 0.99))
#' renyi_equivalence_test(two$x, two$y, margin = 2)
#' renyi_sample_size(c(100, 100, 20, 20, 0.99), "equivalence", margin = 2, n_simulations = 1000)
#' @export
renyi_equivalence_test <- function(
    x, y, margin, ..., alpha = 0.2, log = FALSE, conf.level = 0.9, by = "column", data = NULL, subset = NULL,
    na.action = getOption("na.action"), align = FALSE, threads = NULL, progress = NULL) {
  no_dots(...)
  options <- read_options(alpha, "robust", threads, progress)
  source <- read_source(x, y, data, subset, substitute(list(x, y, subset)), differences = TRUE, has_by = !missing(by))
  pairs <- read_pairs(source, na.action, log, align, by, least = 2L)
  settings <- with_any_null(read_settings("equivalence"), NULL, if (!missing(margin)) margin, pairs)
  run_test(pairs, settings, options, conf.level, missing(conf.level))
}

one_sided_columns <- function(results) list(p.low = results$pvalue_low, p.high = results$pvalue_high)

as_equivalence <- function(test, result) {
  test$null.value <- stats::setNames(test$settings$null_value[1:2], c("low margin", "high margin"))
  test$alternative <- "equivalence"
  structure(c(test, one_sided_columns(result)), class = c("renyi_equivalence", class(test)))
}

#' @export
confint.renyi_equivalence <- function(object, parm, level = attr(object$conf.int, "conf.level") %||% 0.9, ...) {
  confint.renyi_test(object, level = level, ...)
}

#' @export
print.renyi_equivalence <- function(x, ...) {
  NextMethod()
  print_notes(.Call(C_equivalence_verdict, x$p.value, attr(x$conf.int, "conf.level") %||% 0.9))
  invisible(x)
}
