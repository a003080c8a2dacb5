#' Test whether the change differs between groups
#'
#' Is the change `x - y` the same in every group, such as the arms of a trial? The groups' changes are fitted and then
#' weighed alike, and Welch's test compares them. With `alpha = 0` it is [t.test()] on the changes for two groups, and
#' [oneway.test()] for more. With covariates it is then the analysis of covariance, with HC2 errors.
#'
#' The data may be given as for [renyi_means_test()], with `group` beside them; or as `Pair(after, before) ~ group`, or
#' `change ~ group`. Covariates may follow the group, as in `Pair(after, before) ~ group + before + site`.
#' In `value ~ visit | subject`, `x` is the first level of `visit` and `y` the second, so put the
#' later visit first if you want a gain to be positive.
#'
#' @inheritParams renyi_tests
#' @param group Each subject's group. With a formula it is looked for in `data`. Groups are in the order of their
#'   levels, or else sorted. A subject without one is left out and counted. A group without a complete pair is left out,
#'   with a warning. [renyipair-package] says how labels are read.
#' @param covariates What to adjust for: a vector, a matrix, a data frame, or a formula such as `~ before + site`.
#'   Beside a formula they are looked for in `data`, and may be names of columns. In a long table each must be the same
#'   at all of a subject's visits, and the name of a visit stands for its value. Factors, text and logicals are
#'   categories; but text with more than 10 different numbers is refused as a misread measurement, so make such codes
#'   a factor. A subject who lacks one is left out and counted. The groups, the numbers, and the categories after each
#'   covariate's first may be 200 at most.
#' @param equal_var Whether to pool the groups' variances, as [lm()] does.
#' @param baseline An older name for `reference`.
#' @param reference The name of the group that each other is set against, such as the controls. By default each is set
#'   against every later one, so with two the estimate is the change in the first minus that in the second.
#' @param alternative For two groups, where their difference lies if it is not 0: `"two.sided"`, `"less"` or
#'   `"greater"`.
#' @param conf.level The confidence level of each interval. They are not adjusted for their number.
#' @param log Whether to analyse the logs. A change is then a ratio, and a contrast is a ratio of two such ratios. A
#'   covariate that is `y` is then taken on logs too, and any other as it is.
#' @param align Whether to match `x`, `y`, `group` and `covariates` by their names.
#' @return An `htest`, which for two groups has an `estimate` and a `conf.int`. It also holds `groups`, a table of the
#'   change in each group, at the average of every covariate over the subjects whose covariates are not flagged;
#'   `pairwise`, a table of the contrasts `x - y` between groups, in which `p.holm` and `p.bh` are adjusted for their
#'   number; `slopes`, a table of what each covariate adds to the change, or to its log; `n`, `n_omitted` and `notes`;
#'   `classical`, the same at `alpha = 0`; each subject's `weights` and `outliers`, and the `flagged` subjects.
#'   [tidy()] gives the overall test, and [plot()][plot.renyi_study] the subjects' lines or the differences. A grouped
#'   data frame gives a table with a row for each of its groups.
#' @seealso [renyi_repeated_test()] for three or more conditions, and [renyi_crossover_test()].
#' @examplesIf requireNamespace("MASS", quietly = TRUE)
#' result <- renyi_change_test(Pair(Postwt, Prewt) ~ Treat + Prewt, data = MASS::anorexia, reference = "Cont")
#' result
#' plot(result)
#' @export
renyi_change_test <- function(
    x, y, group, ..., covariates = NULL, equal_var = FALSE, reference = NULL, baseline = NULL, alpha = 0.2,
    alternative = "two.sided", conf.level = 0.95, start = "robust", data = NULL, subset = NULL,
    na.action = getOption("na.action"), log = FALSE, align = FALSE, threads = NULL, progress = NULL) {
  no_dots(...)
  if (!is.null(reference) && !is.null(baseline)) {
    refuse("argument", "baseline is an older name for reference. Give only one of them.")
  }
  options <- read_options(alpha, start, threads, progress)
  written <- substitute(list(x, y, subset, group, covariates))
  source <- labelled_source(x, y, data, subset, group, covariates, written, "group")
  pairs <- read_pairs(source, na.action, log, align, groups = TRUE, companion = "group")
  if (length(source$more_terms) > 0L) {
    check_group_is_first(pairs, source)
  }
  levels <- read_groups(pairs, source, na.action, "use renyi_means_test()")
  chosen <- read_chosen(reference, levels, "reference") %||% read_chosen(baseline, levels, "baseline")
  analyse <- function(pairs) {
    design <- without_empty("group", levels, levels %in% pairs$companion[has_pair(pairs)], chosen)
    settings <- study_settings(pairs, design$baseline, conf.level, alternative)
    count <- length(design$names)
    if (settings$alternative != "two.sided" && count > 2L) {
      refuse("argument", "A one-sided alternative needs two groups, but there are ", count, ". Choose two.")
    }
    pairs$companion <- among(pairs$companion, design$names)
    study <- list(
      pairs = detached(replace(pairs, "covariates", NULL)), names = design$names, settings = settings,
      axes = source$axes, covariates = covariates_of(pairs), equal_var = read_flag(equal_var, "equal_var")
    )
    adjusted <- if (length(pairs$covariates) > 0L) paste(", adjusted for", join(names(pairs$covariates)))
    name <- paste0(contrast_name(pairs), " by ", source$companion_name, adjusted)
    with_notes(new_study(study, options, name), design$notes)
  }
  if (is_grouped(pairs)) by_group(pairs, analyse, "Tests of equal changes") else analyse(pairs)
}

read_groups <- function(pairs, source, na.action, mend) {
  levels <- read_companions(pairs, source, na.action)
  if (length(levels) < 2L) {
    lack <- if (length(levels) == 0L) "is all missing. Check how it was read" else paste("it has 1. For one,", mend)
    refuse("input", source$companion_name, " must have at least two groups, but ", lack, ".")
  }
  check_compared(length(levels), "group", source$companion_name, "Check that it holds groups, not measurements.")
  levels
}

# lm() takes its terms in any order. Numbers that only one subject has give away a covariate in the group's place.
check_group_is_first <- function(pairs, source) {
  if (is.numeric(source$companion) && sum(tabulate(pairs$companion[has_pair(pairs)]) == 1L) > 1L) {
    refuse(
      "input", "The group comes first in the formula, but ", source$companion_name, " looks like a measurement, with ",
      big(nlevels(in_use(pairs$companion))), " different values. Write ~ group + covariates."
    )
  }
}
