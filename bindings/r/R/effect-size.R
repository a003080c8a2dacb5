#' The paired effect size
#'
#' How far the mean of the differences lies from the test's null value, in standard deviations of the differences, with
#' a two-sided interval. At `alpha = 0` it is Cohen's d_z, with the interval of the noncentral t. After a test of
#' equivalence it is measured from 0. With `log = TRUE` it is that of the logs.
#'
#' @param test The result of [renyi_means_test()], by the `"auto"`, `"sandwich"` or `"exact"` method.
#' @param conf.level The confidence level of the interval.
#' @return A data frame of `estimate`, `conf.low` and `conf.high`, with a row for each sample or group.
#' @examples
#' renyi_effect_size(renyi_means_test(extra ~ group | ID, data = sleep))
#' @inheritParams renyi_fit
#' @export
renyi_effect_size <- function(test, conf.level = 0.95, ...) {
  no_dots(...)
  kept <- if (inherits(test, "renyi_tests")) read_tested(test) else if (inherits(test, "renyi_test")) test
  if (!identical(kept[["evidence"]]$basis[1L], "differences")) {
    refuse("argument", "test must be a result of renyi_means_test() by its default method. Run that test first.")
  }
  # The evidence of format 2 lacks the null value.
  if (inherits(test, "renyi_test") && test$format_version < 3L) {
    options <- c(read_run(NULL, FALSE), alpha = test$evidence$wanted_alpha, start = test[["fit"]]$start)
    kept$evidence <- test_samples(tested_pairs(test), test$settings, options)$evidence
  }
  ends <- .Call(C_effect_size, kept[["evidence"]], read_level(conf.level, "conf.level"))
  columns <- list(estimate = ends[, 1L], conf.low = ends[, 2L], conf.high = ends[, 3L])
  pairs <- kept[["pairs"]]
  new_frame(if (is_grouped(pairs)) with_keys(columns, pairs$groups) else columns, names = pairs$samples)
}
