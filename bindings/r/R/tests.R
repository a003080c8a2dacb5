#' Robust tests for paired data
#'
#' Wald-type tests from the fit of [renyi_fit()]. At `alpha = 0` they are the classical tests: `renyi_means_test()` is
#' `t.test(paired = TRUE)`, `renyi_correlation_test()` is `cor.test()`, `renyi_variances_test()` is the Morgan-Pitman
#' test, and `renyi_mean_vector_test()` is Hotelling's.
#'
#' | `method` | Where the p-value comes from |
#' |---|---|
#' | `"exact"` | Student's t or F, for those classical tests |
#' | `"calibrated"` | Fits of simulated normal samples of the same size |
#' | `"asymptotic"` | Normal or chi-squared, as in the paper. It rejects too often in small samples |
#' | `"permutation"` | Swaps within pairs (means, variances, both), or refits of shuffles (zero correlation) |
#' | `"auto"` | Exact where it exists, else calibrated in small samples, else asymptotic |
#'
#' A sample is small up to 300 pairs; or up to 5,000 for the covariance, the covariance matrix and a one-sided test of
#' correlation, whose statistics converge slowly; or more still for a covariance matrix with a high null correlation.
#'
#' Calibration assumes that the bulk of the data is normal; permutation holds its level better where it is not. An
#' interval is the set of null values that the test does not reject, but for the exact test of correlation, which has
#' Fisher's interval as in `cor.test()`. Permutation gives none. R's own random numbers are neither used nor changed.
#'
#' Pairs that are set aside still count in `n`. When they are many, the p-value is somewhat too small and the interval
#' too narrow, and past a tenth of the pairs the printed result says so. Mark them as missing, or use permutation.
#'
#' @inheritParams renyi_fit
#' @param difference The mean of `x` minus that of `y`, under the null hypothesis.
#' @param mu,paired As in [t.test()], so that renaming a call is enough: `mu` is another name for `difference`, and
#'   `paired` must be `TRUE`.
#' @param ratio The variance of `x` over that of `y`, under the null hypothesis.
#' @param rho,covariance The correlation or the covariance under the null hypothesis.
#' @param means,matrix The two means, or the 2 x 2 covariance matrix, under the null hypothesis. Names are matched if
#'   they are the data's column names, or else `x` and `y` (for means, also `mean_x` and `mean_y`). Names that are
#'   partly recognised, or that suggest another order, are refused.
#' @param form The form of the statistic: `"modified"` or `"wald"`, or for correlation also `"rao"`.
#' @param alternative `"two.sided"`, `"less"` or `"greater"`. The first letter is enough.
#' @param conf.level The level of the confidence interval, or `NULL` for none. Many samples at once get intervals only
#'   when it is given.
#' @param method `"auto"`, `"exact"`, `"calibrated"`, `"asymptotic"` or `"permutation"`; see [renyi_tests].
#' @param n_resamples The number of resamples for calibration or permutation.
#' @param max_resamples If above `n_resamples`, a small p-value draws more resamples, up to this many, to get past the
#'   floor of about 1 / `n_resamples`.
#' @param seed A whole number that seeds the package's own generator.
#' @return For one sample, an `htest`, as from [t.test()], that also has `p.method` (the method that gave the p-value),
#'   `at_floor` (whether the p-value is only a bound), `n_resamples`, `n`, `n_omitted`, `status`, `alpha`, `fit` and
#'   `notes`. The statistic is the signed root `z` for one restriction and `W` for several, or the exact `t` or `F`.
#'
#'   For many samples or groups, a data frame with a row for each. Its `p.holm` and `p.bh` are adjusted by the methods
#'   of Holm and of Benjamini and Hochberg, among the samples that have a p-value.
#' @seealso [renyi_compare()] for four of them at once; [renyi_wald_test()] for any other hypothesis.
#' @examples
#' # Student's sleep data: the extra hours that two drugs gave ten patients.
#' first <- sleep$extra[sleep$group == 1]
#' second <- sleep$extra[sleep$group == 2]
#' renyi_means_test(first, second)
#' renyi_means_test(Pair(first, second) ~ 1, alpha = 0)
#' renyi_variances_test(first, second, method = "permutation", n_resamples = 999)
#' renyi_correlation_test(~ Girth + Height, data = trees, alternative = "greater")
#' renyi_means_variances_test(first, second)
#' renyi_covariance_test(first, second, covariance = 1)
#' renyi_mean_vector_test(first, second, c(0, 0))
#' renyi_covariance_matrix_test(first, second, diag(4, 2))
#'
#' many <- renyi_draw(20, c(0, 0.5, 1, 1, 0.5), n_simulations = 4)
#' renyi_means_test(many$x, many$y, conf.level = 0.95)
#' @name renyi_tests
NULL

#' @rdname renyi_tests
#' @export
renyi_means_test <- function(
    x, y, ..., difference = 0, alpha = 0.2, alternative = "two.sided", conf.level = 0.95, method = "auto",
    start = "robust", n_resamples = 9999, max_resamples = NULL, seed = 0, by = "column", data = NULL, subset = NULL,
    na.action = getOption("na.action"), align = FALSE, threads = NULL, progress = NULL, mu, paired = TRUE) {
  no_dots(...)
  if (!missing(paired) && !read_flag(paired, "paired")) {
    refuse("argument", "paired must be TRUE: this package has no test of independent samples.")
  }
  if (!missing(mu) && !missing(difference)) {
    refuse("argument", "mu is another name for difference. Give only one of them.")
  }
  run_test("means", environment(), if (missing(mu)) "difference" else "mu")
}

#' @rdname renyi_tests
#' @export
renyi_variances_test <- function(
    x, y, ..., ratio = 1, form = "modified", alpha = 0.2, alternative = "two.sided", conf.level = 0.95, method = "auto",
    start = "robust", n_resamples = 9999, max_resamples = NULL, seed = 0, by = "column", data = NULL, subset = NULL,
    na.action = getOption("na.action"), align = FALSE, threads = NULL, progress = NULL) {
  no_dots(...)
  run_test("variances", environment(), "ratio")
}

#' @rdname renyi_tests
#' @export
renyi_correlation_test <- function(
    x, y, ..., rho = 0, form = "modified", alpha = 0.2, alternative = "two.sided", conf.level = 0.95, method = "auto",
    start = "robust", n_resamples = 9999, max_resamples = NULL, seed = 0, by = "column", data = NULL, subset = NULL,
    na.action = getOption("na.action"), align = FALSE, threads = NULL, progress = NULL) {
  no_dots(...)
  run_test("correlation", environment(), "rho")
}

#' @rdname renyi_tests
#' @export
renyi_means_variances_test <- function(
    x, y, ..., form = "modified", alpha = 0.2, method = "auto",
    start = "robust", n_resamples = 9999, max_resamples = NULL, seed = 0, by = "column", data = NULL, subset = NULL,
    na.action = getOption("na.action"), align = FALSE, threads = NULL, progress = NULL) {
  no_dots(...)
  run_test("means_variances", environment())
}

#' @rdname renyi_tests
#' @export
renyi_covariance_test <- function(
    x, y, ..., covariance = 0, alpha = 0.2, alternative = "two.sided", conf.level = 0.95, method = "auto",
    start = "robust", n_resamples = 9999, max_resamples = NULL, seed = 0, by = "column", data = NULL, subset = NULL,
    na.action = getOption("na.action"), align = FALSE, threads = NULL, progress = NULL) {
  no_dots(...)
  run_test("covariance", environment(), "covariance")
}

#' @rdname renyi_tests
#' @export
renyi_mean_vector_test <- function(
    x, y, means, ..., alpha = 0.2, method = "auto",
    start = "robust", n_resamples = 9999, max_resamples = NULL, seed = 0, by = "column", data = NULL, subset = NULL,
    na.action = getOption("na.action"), align = FALSE, threads = NULL, progress = NULL) {
  no_dots(...)
  run_test("mean_vector", environment(), "means", absent = missing(means))
}

#' @rdname renyi_tests
#' @export
renyi_covariance_matrix_test <- function(
    x, y, matrix, ..., alpha = 0.2, method = "auto",
    start = "robust", n_resamples = 9999, max_resamples = NULL, seed = 0, by = "column", data = NULL, subset = NULL,
    na.action = getOption("na.action"), align = FALSE, threads = NULL, progress = NULL) {
  no_dots(...)
  run_test("covariance_matrix", environment(), "matrix", absent = missing(matrix))
}

# `null_name` is the argument in `frame` that holds the null value.
run_test <- function(test, frame, null_name = NULL, absent = FALSE) {
  if (absent) {
    refuse("argument", null_name, " is missing. Give its value under the null hypothesis, as ", null_name, " = ...")
  }
  options <- read_options(frame)
  pairs <- read_pairs(frame, batches = TRUE)
  null <- if (!is.null(null_name)) read_null(test, frame[[null_name]], null_name, pairs$variables)
  settings <- read_settings(test, frame, null)
  if (n_restrictions(test) == 1L) {
    settings$confidence_level <- read_confidence(frame, !is_many(pairs) && settings$method != "permutation")
  }
  check_settings(settings, if (is_batch(pairs)) batch_extent(pairs)[[1L]] else length(pairs$x), options$alpha)
  if (is_many(pairs)) {
    test_batch(pairs, settings, options)
  } else {
    test_one(new_fit(.Call(C_fit, pairs, options), pairs), settings, options)
  }
}

# 0 stands for no interval. Unless `by_default`, only a conf.level that the user gave asks for one.
read_confidence <- function(frame, by_default = TRUE) {
  wanted <- !is.null(frame$conf.level) && (by_default || !eval(quote(missing(conf.level)), frame))
  if (wanted) read_level(frame$conf.level, "conf.level") else 0
}

test_one <- function(fit, settings, options) {
  record <- unclass(fit)
  names <- hypotheses[[settings$test]]$estimates
  result <- test_fits(record, settings, record, options)
  estimate <- stats::setNames(unlist(result[seq_along(names)]), names)
  null <- stats::setNames(settings$null_value[seq_along(names)], names)
  new_htest(result, fit, settings, test_title(settings$test, record$alpha), estimate, null)
}

test_batch <- function(pairs, settings, options) {
  done <- for_samples(pairs, options, function(pairs, options) {
    fits <- .Call(C_fit_batch, pairs, options)
    list(fits = fits, tests = test_fits(fits, settings, pairs, options))
  })
  warn_of_failures(done$fits, sample_place(pairs))
  warn_of_floor(done$fits, done$tests, sample_place(pairs))
  columns <- c(test_columns(done$tests, done$fits, settings), adjusted_columns(done$tests$pvalue))
  title <- test_title(settings$test, options$alpha)
  table_of_samples(columns, pairs, title = title, notes = notes_of(done$fits, done$tests))
}

adjusted_columns <- function(pvalues) {
  lapply(c(p.holm = TRUE, p.bh = FALSE), function(holm) .Call(C_adjust_pvalues, pvalues, holm))
}

estimate_columns <- function(results, count) {
  if (count == 1L) list(estimate = results$estimate1) else results[seq_len(count)]
}

test_columns <- function(results, fits, settings) {
  c(
    estimate_columns(results, n_restrictions(settings$test)),
    if (settings$test == "means") list(stderr = results$standard_error),
    results[c("statistic", "df", if (settings$test == "mean_vector") "df2")],
    list(p.value = results$pvalue),
    if (settings$confidence_level > 0) list(conf.low = results$confidence_low, conf.high = results$confidence_high),
    results[c("method", "at_floor", "n_resamples")],
    fits[c("n", "n_omitted", "alpha", "status")]
  )
}
