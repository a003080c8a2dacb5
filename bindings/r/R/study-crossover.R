#' Test the treatments of a crossover
#'
#' Each subject had the treatments `x` and `y` in turn, in one of two orders. This tests their difference, allowing for
#' a difference between the two periods. With `alpha = 0` it is the usual analysis, with a pooled variance. With
#' `log = TRUE` and `margin = 1.25` it is the test of average bioequivalence. It takes it that nothing carries over from
#' the first period to the second.
#'
#' The data may be given as for [renyi_change_test()]: as `Pair(test, reference) ~ sequence`, or as
#' `value ~ treatment | subject` with `sequence` beside it.
#'
#' @inheritParams renyi_change_test
#' @param sequence Each subject's order of treatments, with two labels. With a formula it is looked for in `data`.
#' @param margin To test equivalence in place of no effect, as in [renyi_equivalence_test()].
#' @param log Whether to analyse the logs. The effects and the margin are then ratios.
#' @param x_first The sequence in which `x` came first; by default the first level. It gives only the period effect its
#'   sign.
#' @param alternative Without a margin, where the treatment effect lies if it is not 0.
#' @param conf.level The confidence level of the intervals. The default with a margin agrees with a test at 5%.
#' @return An `htest` of `x - y`. It also holds `period`, an `htest` of the first period minus the second; `within_sd`,
#'   the standard deviation of one reading within a subject, or of its log, and `cv`, its coefficient of variation as a
#'   fraction; `sequences`, a table of `x - y` in each; with a margin, `p.low` and `p.high`; and `n`, `n_omitted`,
#'   `notes`, `classical`, `weights`, `outliers` and `flagged`, as from [renyi_change_test()].
#' @examples
#' two <- renyi_draw(24, c(4.62, 4.6, 0.4, 0.4, 0.9))
#' renyi_crossover_test(exp(two$x), exp(two$y), rep(c("TR", "RT"), 12), x_first = "TR", log = TRUE, margin = 1.25)
#' @export
renyi_crossover_test <- function(
    x, y, sequence, ..., margin = NULL, log = FALSE, x_first = NULL, alpha = 0.2, alternative = "two.sided",
    conf.level = if (is.null(margin)) 0.95 else 0.9, data = NULL, subset = NULL, na.action = getOption("na.action"),
    align = FALSE, threads = NULL, progress = NULL) {
  no_dots(...)
  options <- read_options(alpha, "robust", threads, progress)
  written <- substitute(list(x, y, subset, sequence, NULL))
  source <- labelled_source(x, y, data, subset, sequence, NULL, written, "sequence")
  pairs <- read_pairs(source, na.action, log, align, groups = TRUE, companion = "sequence")
  levels <- read_companions(pairs, source, na.action)
  if (length(levels) != 2L) {
    refuse(
      "input", "A crossover needs two sequences, but ", source$companion_name, " has ", length(levels), ": ",
      join(utils::head(levels, 6L)), ". ", if (length(levels) > 2L) "Check their spelling.",
      if (length(levels) < 2L) "With one, use renyi_means_test(), though the period is then part of the effect."
    )
  }
  names <- union(read_chosen(x_first, levels, "x_first"), levels)
  settings <- study_settings(pairs, NULL, conf.level, alternative)
  ends <- if (!is.null(margin)) with_null(list(test = "equivalence"), margin, "margin", pairs)$null_value[1:2]
  analyse <- function(pairs) {
    pairs$companion <- among(pairs$companion, names)
    study <- list(
      kind = "crossover", pairs = detached(pairs), names = names, settings = settings, axes = source$axes, margin = ends
    )
    new_study(study, options, paste(contrast_name(pairs), "by", source$companion_name))
  }
  if (is_grouped(pairs)) by_group(pairs, analyse, "Tests of crossovers") else analyse(pairs)
}
