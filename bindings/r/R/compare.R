#' Compare two paired measurements, classically and robustly
#'
#' Tests equal means, equal variances, zero correlation, and equal means and variances together: each at `alpha = 0`
#' and at the given `alpha`. Where the two answers differ, the rows set aside are the reason.
#'
#' @inheritParams renyi_tests
#' @param conf.level The level of the confidence intervals, or `NULL` for none. Permutation tests have none.
#' @param method The method of the robust tests; see [renyi_tests]. The classical ones are exact where that exists.
#' @return A list with `table`, a data frame of the eight tests; `outliers`, a data frame of the rows set aside; and the
#'   robust `fit`. [tidy()] and [as.data.frame()] give the table, and [plot()] draws the fit.
#' @examplesIf requireNamespace("MASS", quietly = TRUE)
#' renyi_compare(~ log(body) + log(brain), data = MASS::Animals)
#' @export
renyi_compare <- function(
    x, y, ..., alpha = 0.2, conf.level = 0.95, method = "auto", start = "robust", n_resamples = 9999,
    max_resamples = NULL, seed = 0, data = NULL, subset = NULL, na.action = getOption("na.action"), align = FALSE,
    threads = NULL, progress = NULL) {
  no_dots(...)
  frame <- environment()
  settings <- lapply(c("means", "variances", "correlation", "means_variances"), read_settings, frame)
  level <- read_confidence(frame)
  options <- read_options(frame)
  pairs <- read_pairs(frame, groups = TRUE)
  analyse <- function(pairs) compare_pairs(pairs, settings, level, options)
  if (is_grouped(pairs)) by_group(pairs, analyse, "Paired comparison, classical and robust") else analyse(pairs)
}

compare_pairs <- function(pairs, settings, level, options) {
  fit <- new_fit(.Call(C_fit, pairs, options), pairs)
  # One huge value can leave the classical fit without an answer while the robust one stands.
  fits <- list(classical = classical_record(pairs), robust = unclass(fit))
  warn_of_failures(fits$classical, function(i) "alpha = 0", "classical fits")
  plan <- expand.grid(fit = names(fits), test = seq_along(settings), stringsAsFactors = FALSE)
  results <- bind_columns(lapply(seq_len(nrow(plan)), function(i) {
    comparison_row(fits[plan$fit[[i]]], settings[[plan$test[[i]]]], level, pairs, for_step(options, i, nrow(plan)))
  }))
  tested <- bind_columns(lapply(fits[plan$fit], as_columns))
  table <- list(
    test = results$test, fit = plan$fit, alpha = tested$alpha, estimate = results$estimate1,
    conf.low = results$confidence_low, conf.high = results$confidence_high, statistic = results$statistic,
    p.value = results$pvalue, method = results$method, at_floor = results$at_floor
  )
  structure(class = "renyi_comparison", list(
    table = new_frame(table), outliers = outlier_table(fit), fit = fit, conf.level = level,
    notes = notes_of(tested, results, "comparison")
  ))
}

classical_record <- function(pairs) .Call(C_fit, pairs, list(alpha = 0))

# `fit` is a list of one record, named for its row.
comparison_row <- function(fit, settings, level, pairs, options) {
  single <- n_restrictions(settings$test) == 1L
  if (names(fit) == "classical") {
    settings$method <- "auto"
  }
  settings$confidence_level <- if (single && settings$method != "permutation") level else 0
  result <- test_fits(fit[[1L]], settings, pairs, options)
  result$estimate1[!single] <- NaN
  c(result, test = settings$test)
}

#' @export
as.data.frame.renyi_comparison <- function(x, ...) x$table

#' @export
print.renyi_comparison <- function(x, digits = 3L, ...) {
  table <- x$table
  show <- function(values) ifelse(is.na(values), "", vapply(values, format, "", digits = digits))
  quantities <- c("mean difference", "variance ratio", "correlation", "means and variances")
  shown <- cbind(
    fit = table$fit,
    estimate = show(table$estimate),
    interval = ifelse(is.na(table$conf.low), "", paste(show(table$conf.low), "to", show(table$conf.high))),
    `p-value` = paste0(ifelse(table$at_floor, "<=", ""), vapply(table$p.value, format.pval, "", digits = digits - 1L)),
    method = ifelse(is.na(table$p.value), "no fit", table$method)
  )
  dimnames(shown)[[1L]] <- c(rbind(quantities, ""))
  colnames(shown)[[3L]] <- sprintf("%g%% interval", 100 * x$conf.level)
  print_heading(with_tuning("Paired comparison, classical and robust", x$fit$alpha), data_name(x$fit))
  print(if (x$conf.level > 0) shown else shown[, -3L], quote = FALSE, right = TRUE)
  print_notes(c("", fit_footer(x$fit), stored_notes(x, x$fit, table, "comparison")))
  invisible(x)
}
