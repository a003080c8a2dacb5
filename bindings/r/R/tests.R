#' Robust tests for paired data
#'
#' Tests of means, variances and correlation in which far pairs lose their weight. At `alpha = 0` they are the classical
#' tests: `renyi_means_test()` is `t.test(paired = TRUE)`, `renyi_correlation_test()` is `cor.test()`,
#' `renyi_variances_test()` is the Morgan-Pitman test, and `renyi_mean_vector_test()` is Hotelling's.
#'
#' By default the means are tested on the differences `x - y` alone, so `renyi_means_test()` accepts whatever the paired
#' t test does, and also the differences without `y`: a vector, `d ~ 1`, or with `by` a matrix of three or more columns.
#' With under four pairs, or differences that are mostly tied, it lowers `alpha` and says so. The other tests rest on
#' the fit of [renyi_fit()], and need four pairs.
#'
#' | `method` | Where the p-value comes from |
#' |---|---|
#' | `"sandwich"` | The pairs are weighed as the null would weigh them, and give their own standard error |
#' | `"exact"` | Student's t or F, for those classical tests |
#' | `"calibrated"` | Fits of simulated normal samples of the same size. It assumes normal data with few outliers |
#' | `"asymptotic"` | Normal or chi-squared, as in the paper. It also rejects too often in small samples |
#' | `"permutation"` | Swaps within pairs (means, variances, both), or refits of shuffles (zero correlation) |
#' | `"auto"` | The sandwich if `alpha` is above 0 and the form is the default one. Else exact where that exists |
#'
#' Failing both, `"auto"` is calibrated in small samples and asymptotic in large ones. A sample is small up to 300
#' pairs; or up to 5,000 for the covariance, the covariance matrix and a one-sided test of correlation; or more still
#' for a covariance matrix with a high null correlation.
#'
#' The sandwich simulates nothing, and its p-values have no floor. A note says when the classical test leads to another
#' conclusion, and names the flagged rows that are the reason.
#'
#' An interval is the set of null values that the test does not reject, but for the exact test of correlation, which has
#' Fisher's interval as in `cor.test()`. Permutation gives none. R's own random numbers are neither used nor changed.
#'
#' @inheritParams renyi_fit
#' @param difference The mean of `x` minus that of `y`, under the null hypothesis. With `log = TRUE` it is the ratio of
#'   their geometric means, and the default of 0 stands for a ratio of 1.
#' @param log Whether to analyse the natural logs, as suits values whose error grows with their size. The means are then
#'   compared as a ratio. All else, `stderr` and `fit` included, is on the scale of the logs.
#' @param mu,paired As in [t.test()], so that renaming a call is enough: `mu` is another name for `difference`, and
#'   `paired` must be `TRUE`.
#' @param ratio The variance of `x` over that of `y`, under the null hypothesis.
#' @param rho,covariance The correlation or the covariance under the null hypothesis.
#' @param means,matrix The two means, or the 2 x 2 covariance matrix, under the null hypothesis. Names are matched if
#'   they are the data's column names, or else `x` and `y` (for means, also `mean_x` and `mean_y`). Names that are
#'   partly recognised, or that suggest another order, are refused.
#' @param form The form of the statistic: `"modified"` or `"wald"`, or for correlation also `"rao"`.
#' @param alternative `"two.sided"`, `"less"` or `"greater"`. The first letter is enough.
#' @param conf.level The confidence level of the interval, or `NULL` for none. Many samples at once get intervals only
#'   when it is given.
#' @param method `"auto"`, `"sandwich"`, `"exact"`, `"calibrated"`, `"asymptotic"` or `"permutation"`; see
#'   [renyi_tests].
#' @param n_resamples The number of resamples for calibration or permutation.
#' @param max_resamples If above `n_resamples`, a small p-value draws more resamples, up to this many, to get past the
#'   floor of about 1 / `n_resamples`.
#' @param seed A whole number that seeds the package's own generator.
#' @return For one sample, an `htest`, as from [t.test()]. Its statistic is `t` for one restriction and `F` for several;
#'   or, by the paper's methods, `z` and `W`. It also has
#'   \describe{
#'     \item{`notes`}{Any caveats, as they are printed.}
#'     \item{`p.method`, `n_resamples`}{The method that gave the p-value, and the resamples behind it.}
#'     \item{`is_bound`, `at_floor`}{Whether the p-value is only an upper bound, and whether that is because no
#'       resample was as extreme.}
#'     \item{`n`, `n_omitted`, `support`}{Complete pairs, missing pairs, and pairs that are not flagged.}
#'     \item{`weights`, `outliers`}{Each row's weight in the estimate, and whether it is flagged.}
#'     \item{`classical`}{The same test at `alpha = 0`. It and the last two are computed when asked for with `$`.}
#'     \item{`alpha`, `status`}{The tuning parameter that was used, and `"ok"` or `"minority"`.}
#'     \item{`fit`}{The fit of both columns, as from [renyi_fit()]. A test of means may have none.}
#'   }
#'
#'   For many samples or groups, a data frame with a row for each. Its `p.holm` and `p.bh` are adjusted by the methods
#'   of Holm and of Benjamini and Hochberg, among the samples that have a p-value. [weights()] and `$classical`
#'   work on it.
#' @seealso [renyi_compare()] for four of them at once; [renyi_wald_test()] for any other hypothesis;
#'   [renyi_effect_size()]; [plot.renyi_test()].
#' @examples
#' # Student's sleep data: the extra hours that two drugs gave ten patients.
#' first <- sleep$extra[sleep$group == 1]
#' second <- sleep$extra[sleep$group == 2]
#' renyi_means_test(first, second)
#' renyi_means_test(extra ~ group | ID, data = sleep, alpha = 0)
#' renyi_means_test(first - second, mu = -1)
#' renyi_means_test(~ Girth + Volume, data = trees, log = TRUE)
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
    na.action = getOption("na.action"), log = FALSE, align = FALSE, threads = NULL, progress = NULL, mu,
    paired = TRUE) {
  no_dots(...)
  if (!missing(paired) && !read_flag(paired, "paired")) {
    refuse("argument", "paired must be TRUE: this package has no test of independent samples.")
  }
  if (!missing(mu) && !missing(difference)) {
    refuse("argument", "mu is another name for difference. Give only one of them.")
  }
  options <- read_options(alpha, start, threads, progress)
  source <- read_source(x, y, data, subset, substitute(list(x, y, subset)), differences = TRUE, has_by = !missing(by))
  pairs <- read_pairs(source, na.action, log, align, by, least = 2L)
  settings <- read_settings("means", NULL, alternative, method, n_resamples, max_resamples, seed)
  null <- if (missing(mu)) list(difference, "difference") else list(mu, "mu")
  run_test(pairs, with_null(settings, null[[1L]], null[[2L]], pairs), options, conf.level, missing(conf.level))
}

#' @rdname renyi_tests
#' @export
renyi_variances_test <- function(
    x, y, ..., ratio = 1, form = "modified", alpha = 0.2, alternative = "two.sided", conf.level = 0.95, method = "auto",
    start = "robust", n_resamples = 9999, max_resamples = NULL, seed = 0, by = "column", data = NULL, subset = NULL,
    na.action = getOption("na.action"), log = FALSE, align = FALSE, threads = NULL, progress = NULL) {
  no_dots(...)
  options <- read_options(alpha, start, threads, progress)
  pairs <- read_pairs(read_source(x, y, data, subset, substitute(list(x, y, subset))), na.action, log, align, by)
  settings <- read_settings("variances", form, alternative, method, n_resamples, max_resamples, seed)
  run_test(pairs, with_null(settings, ratio, "ratio", pairs), options, conf.level, missing(conf.level))
}

#' @rdname renyi_tests
#' @export
renyi_correlation_test <- function(
    x, y, ..., rho = 0, form = "modified", alpha = 0.2, alternative = "two.sided", conf.level = 0.95, method = "auto",
    start = "robust", n_resamples = 9999, max_resamples = NULL, seed = 0, by = "column", data = NULL, subset = NULL,
    na.action = getOption("na.action"), log = FALSE, align = FALSE, threads = NULL, progress = NULL) {
  no_dots(...)
  options <- read_options(alpha, start, threads, progress)
  pairs <- read_pairs(read_source(x, y, data, subset, substitute(list(x, y, subset))), na.action, log, align, by)
  settings <- read_settings("correlation", form, alternative, method, n_resamples, max_resamples, seed)
  run_test(pairs, with_null(settings, rho, "rho", pairs), options, conf.level, missing(conf.level))
}

#' @rdname renyi_tests
#' @export
renyi_means_variances_test <- function(
    x, y, ..., form = "modified", alpha = 0.2, method = "auto",
    start = "robust", n_resamples = 9999, max_resamples = NULL, seed = 0, by = "column", data = NULL, subset = NULL,
    na.action = getOption("na.action"), log = FALSE, align = FALSE, threads = NULL, progress = NULL) {
  no_dots(...)
  options <- read_options(alpha, start, threads, progress)
  pairs <- read_pairs(read_source(x, y, data, subset, substitute(list(x, y, subset))), na.action, log, align, by)
  settings <- read_settings("means_variances", form, "two.sided", method, n_resamples, max_resamples, seed)
  test_pairs(pairs, with_numbers(settings, pairs = pairs), options)
}

#' @rdname renyi_tests
#' @export
renyi_covariance_test <- function(
    x, y, ..., covariance = 0, alpha = 0.2, alternative = "two.sided", conf.level = 0.95, method = "auto",
    start = "robust", n_resamples = 9999, max_resamples = NULL, seed = 0, by = "column", data = NULL, subset = NULL,
    na.action = getOption("na.action"), log = FALSE, align = FALSE, threads = NULL, progress = NULL) {
  no_dots(...)
  options <- read_options(alpha, start, threads, progress)
  pairs <- read_pairs(read_source(x, y, data, subset, substitute(list(x, y, subset))), na.action, log, align, by)
  settings <- read_settings("covariance", NULL, alternative, method, n_resamples, max_resamples, seed)
  run_test(pairs, with_null(settings, covariance, "covariance", pairs), options, conf.level, missing(conf.level))
}

#' @rdname renyi_tests
#' @export
renyi_mean_vector_test <- function(
    x, y, means, ..., alpha = 0.2, method = "auto",
    start = "robust", n_resamples = 9999, max_resamples = NULL, seed = 0, by = "column", data = NULL, subset = NULL,
    na.action = getOption("na.action"), log = FALSE, align = FALSE, threads = NULL, progress = NULL) {
  no_dots(...)
  options <- read_options(alpha, start, threads, progress)
  pairs <- read_pairs(read_source(x, y, data, subset, substitute(list(x, y, subset))), na.action, log, align, by)
  settings <- read_settings("mean_vector", NULL, "two.sided", method, n_resamples, max_resamples, seed)
  test_pairs(pairs, with_null(settings, means, "means", pairs), options)
}

#' @rdname renyi_tests
#' @export
renyi_covariance_matrix_test <- function(
    x, y, matrix, ..., alpha = 0.2, method = "auto",
    start = "robust", n_resamples = 9999, max_resamples = NULL, seed = 0, by = "column", data = NULL, subset = NULL,
    na.action = getOption("na.action"), log = FALSE, align = FALSE, threads = NULL, progress = NULL) {
  no_dots(...)
  options <- read_options(alpha, start, threads, progress)
  pairs <- read_pairs(read_source(x, y, data, subset, substitute(list(x, y, subset))), na.action, log, align, by)
  settings <- read_settings("covariance_matrix", NULL, "two.sided", method, n_resamples, max_resamples, seed)
  test_pairs(pairs, with_null(settings, matrix, "matrix", pairs), options)
}
