#' Test bivariate normality
#'
#' Mardia's tests of skewness and kurtosis, and the Henze-Zirkler test, with divisor `n` and large-sample p-values.
#' The calibrated and asymptotic [renyi_tests] assume that the bulk of the data is normal, which `drop_outliers = TRUE`
#' examines. The default ones do not.
#'
#' @inheritParams renyi_tests
#' @param drop_outliers Whether to leave out the pairs that the robust fit at `alpha` flags. The p-values make no
#'   allowance for that.
#' @return A list of four `htest` objects (`skewness`, `kurtosis`, `henze_zirkler`, and `small_sample_skewness`, which
#'   has Mardia's factor for small samples), `n` (the pairs tested), `n_dropped` and `n_omitted`.
#'   [tidy()] gives a row for each test. The Henze-Zirkler test is `NaN` past the limit
#'   `henze_zirkler_rows` of [renyi_library_info()].
#' @examples
#' renyi_normality_test(~ Girth + Volume, data = trees)
#' @export
renyi_normality_test <- function(
    x, y, ..., drop_outliers = FALSE, alpha = 0.2, start = "robust", data = NULL, subset = NULL,
    na.action = getOption("na.action"), log = FALSE, align = FALSE, threads = NULL, progress = NULL) {
  no_dots(...)
  options <- read_options(alpha, start, threads, progress)
  drop_outliers <- read_flag(drop_outliers, "drop_outliers")
  source <- read_source(x, y, data, subset, substitute(list(x, y, subset)))
  pairs <- read_pairs(source, na.action, log, align, groups = TRUE)
  analyse <- function(pairs) test_normality(pairs, drop_outliers, options)
  if (is_grouped(pairs)) by_group(pairs, analyse, "Tests of bivariate normality") else analyse(pairs)
}

test_normality <- function(pairs, drop_outliers, options) {
  fit <- if (drop_outliers) unclass(new_fit(.Call(C_fit, pairs, options), pairs))
  result <- .Call(C_normality_test, pairs, fit, options)
  check_fitted(c(result, n_omitted = length(pairs$x) - result$n), pairs)
  htest <- function(name, symbol, title, parameter = NULL) {
    structure(class = "htest", list(
      statistic = stats::setNames(result[[name]], symbol), parameter = parameter,
      p.value = result[[paste0(name, "_pvalue")]], method = title, data.name = data_name(pairs)
    ))
  }
  n_dropped <- if (is.null(fit)) 0L else fit$n - result$n
  structure(class = "renyi_normality", list(
    skewness = htest("skewness", "X-squared", "Mardia's skewness", c(df = 4)),
    kurtosis = htest("kurtosis", "z", "Mardia's kurtosis"),
    henze_zirkler = htest("henze_zirkler", "HZ", "Henze-Zirkler"),
    n = result$n, n_dropped = n_dropped, n_omitted = length(pairs$x) - result$n - n_dropped, alpha = fit$alpha,
    notes = .Call(C_normality_notes, result$n, n_dropped, fit$alpha %||% NaN),
    small_sample_skewness = htest("small_sample_skewness", "X-squared", "Mardia's small-sample skewness", c(df = 4))
  ))
}

#' @export
as.data.frame.renyi_normality <- function(x, ...) {
  tests <- lapply(Filter(function(part) inherits(part, "htest"), unclass(x)), `[`, c("statistic", "p.value", "method"))
  new_frame(lapply(bind_columns(tests), unname))
}

#' @export
print.renyi_normality <- function(x, digits = max(3L, getOption("digits") - 3L), ...) {
  print_heading("Tests of bivariate normality", x$skewness$data.name)
  table <- as.data.frame(x)
  print(data.frame(table[c("statistic", "p.value")], row.names = table$method), digits = digits)
  print_notes(c(
    "", sprintf("%s pairs tested; %s flagged and dropped, %s missing.", big(x$n), big(x$n_dropped), big(x$n_omitted)),
    x$notes
  ))
  invisible(x)
}
