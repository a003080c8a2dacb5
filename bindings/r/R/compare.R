#' Compare two paired measurements, classically and robustly
#'
#' Tests equal means, equal variances, zero correlation, and equal means and variances together: each at `alpha = 0`
#' and at the given `alpha`. Where the two answers differ, the flagged rows are the reason. The means need
#' only the differences, so they are shown, with a warning, even when the two columns have no fit.
#'
#' @inheritParams renyi_tests
#' @param conf.level The confidence level of the intervals, or `NULL` for none. Permutation tests have none.
#' @param method The method of the robust tests; see [renyi_tests]. The classical ones are exact where that exists.
#' @return A list with `table`, a data frame of the eight tests; the robust `fit`, or `NULL`; `outliers`, a data frame
#'   of the rows that it flags; `means`, the robust test of means, which has outliers of its own; and `notes`.
#'   [tidy()] and [as.data.frame()] give the table, and [plot()] draws the fit. Grouped data give the table alone, with
#'   the rows of each group.
#' @examplesIf requireNamespace("MASS", quietly = TRUE)
#' renyi_compare(~ log(body) + log(brain), data = MASS::Animals)
#' @export
renyi_compare <- function(
    x, y, ..., alpha = 0.2, conf.level = 0.95, method = "auto", start = "robust", n_resamples = 9999,
    max_resamples = NULL, seed = 0, data = NULL, subset = NULL, na.action = getOption("na.action"), log = FALSE,
    align = FALSE, threads = NULL, progress = NULL) {
  no_dots(...)
  settings <- read_settings("means", NULL, "two.sided", method, n_resamples, max_resamples, seed)
  settings$confidence_level <- read_confidence(conf.level, FALSE)
  options <- read_options(alpha, start, threads, progress)
  source <- read_source(x, y, data, subset, substitute(list(x, y, subset)))
  pairs <- read_pairs(source, na.action, log, align, groups = TRUE)
  analyse <- function(pairs) compare_pairs(pairs, settings, options)
  title <- paste("Paired comparison, classical and robust, of", data_name(pairs))
  if (is_grouped(pairs)) by_group(pairs, analyse, title) else analyse(pairs)
}

compare_pairs <- function(pairs, settings, options) {
  done <- .Call(C_compare, pairs, settings, options)
  results <- done$tests
  if (all(is.na(results$pvalue))) {
    check_fitted(take_records(done$evidence, 1L), pairs)
  }
  fit <- fit_beside_means(done$fits, pairs)
  tests <- rep(c("means", "variances", "correlation", "means_variances"), each = 2L)
  table <- list(
    test = tests, fit = rep_len(names(done$fits), length(tests)), alpha = done$evidence$alpha,
    estimate = replace(results$estimate1, tests == "means_variances", NaN), conf.low = results$confidence_low,
    conf.high = results$confidence_high, statistic = results$statistic, p.value = results$pvalue,
    method = results$method, at_floor = results$at_floor, is_bound = done$evidence$is_bound,
    df = results$df, df2 = results$df2
  )
  level <- settings$confidence_level
  settings$confidence_level <- level * (settings$method != "permutation")
  robust <- lapply(done[c("tests", "evidence")], take_records, 2L)
  robust$notes <- test_notes(robust)
  means <- htest_of(robust, pairs, fit, with_numbers(settings, pairs = pairs), options)
  structure(class = "renyi_comparison", list(
    table = new_frame(table), outliers = outlier_table(fit, pairs), fit = fit, conf.level = level,
    notes = with_rows(done$notes, pairs, means$outliers | (fit$outliers %||% FALSE)), means = means
  ))
}

classical_record <- function(pairs) .Call(C_fit, pairs, list(alpha = 0))

# The means need neither fit, and one huge value can leave the classical fit without an answer while the robust stands.
fit_beside_means <- function(fits, pairs) {
  failed <- Filter(function(record) is.na(record$residual_sd), fits)
  if (length(failed) > 0L) {
    caution(
      "batch", "There is no ", join(names(failed), " or "), " fit of both columns, so the tests that need one are ",
      "missing. ", explain(failed[[length(failed)]], pairs)
    )
  }
  if (is.null(failed$robust)) new_fit(fits$robust, pairs)
}

#' @export
as.data.frame.renyi_comparison <- function(x, ...) x$table

#' @export
print.renyi_comparison <- function(x, digits = 3L, ...) {
  table <- x$table
  show <- function(values) ifelse(is.na(values), "", vapply(values, format, "", digits = digits))
  pairs <- x[["fit"]] %||% tested_pairs(x$means)
  bound <- table[["is_bound"]] %||% table$at_floor
  means <- if (is.null(pairs$log)) "mean difference" else "geometric mean ratio"
  quantities <- c(means, "variance ratio", "correlation", "means and variances")
  shown <- cbind(
    fit = table$fit,
    estimate = show(table$estimate),
    interval = ifelse(is.na(table$conf.low), "", paste(show(table$conf.low), "to", show(table$conf.high))),
    `p-value` = ifelse(is.na(table$p.value), "", format_pvalues(table$p.value, bound, digits - 1L)),
    method = ifelse(is.na(table$p.value), "no fit", table$method)
  )
  dimnames(shown)[[1L]] <- c(rbind(quantities, ""))
  colnames(shown)[[3L]] <- sprintf("%g%% interval", 100 * x$conf.level)
  alpha <- x[["fit"]]$alpha %||% x$means$evidence$wanted_alpha
  print_heading(with_tuning("Paired comparison, classical and robust", alpha), data_name(pairs))
  print(if (x$conf.level > 0) shown else shown[, -3L], quote = FALSE, right = TRUE)
  print_notes(c("", comparison_footer(pairs, x[["fit"]], x[["means"]])))
  print_caveats(stored_notes(x, x$fit, table, "comparison"))
  invisible(x)
}

# The test of means judges a pair by its difference alone, so it may flag other pairs than the fit does.
comparison_footer <- function(pairs, fit, means) {
  if (is.null(means) || (!is.null(fit) && (is.na(means$p.value) || identical(means$outliers, fit$outliers)))) {
    return(footer(fit))
  }
  c(
    paste(pairs_counted(pairs, means), outliers_listed(pairs, means, " in the test of means")),
    if (!is.null(fit)) outliers_listed(pairs, fit, " in the other tests")
  )
}
