#' Power and sample size, by simulation
#'
#' `renyi_power()` gives the rate at which a test rejects, at each `n`. `renyi_sample_size()` searches for the `n` at
#' which that rate reaches `power`.
#'
#' @param n Numbers of pairs. Several give a curve.
#' @param test The name of a test, as in [renyi_pairwise()].
#' @param margin For `test = "equivalence"`, as in [renyi_equivalence_test()]. For a study of ratios, give it and
#'   `params` as logs.
#' @param power The wanted power. With several values, each has its own search; a cluster shares out the searches.
#' @param max_n The largest `n` to try. It is an error if that falls short.
#' @param n_simulations The number of samples at each `n`.
#' @inheritParams renyi_simulate
#' @return A data frame with `n`, `power`, its Monte Carlo error `stderr`, and `n_failed`, the samples without a fit,
#'   which count as not rejected. From `renyi_sample_size()` it also has the `wanted` power, and `n_stderr`, the
#'   approximate Monte Carlo error of `n`.
#' @seealso [plot.renyi_power()]
#' @examples
#' truth <- c(mean_x = 0.5, mean_y = 0, sd_x = 1, sd_y = 1, rho = 0.5)
#' renyi_power(c(10, 20, 40), truth, n_simulations = 1000)
#' renyi_sample_size(truth, n_simulations = 1000, n_resamples = 999)
#' @export
renyi_power <- function(
    n, params, test = "means", ..., null = NULL, form = NULL, contamination = NULL, fraction = 0, n_simulations = 10000,
    alpha = 0.2, start = "robust", alternative = "two.sided", method = "auto", n_resamples = 9999, sig.level = 0.05,
    seed = 0, threads = NULL, progress = NULL, cl = NULL, margin = NULL) {
  no_dots(...)
  sizes <- read_size(n, count = NA)
  settings <- read_settings(read_choice(test, "test"), form, alternative, method, n_resamples, NULL, seed)
  scenario <- read_scenario(sizes[[1L]], params, contamination, fraction, seed)
  study <- read_study(scenario, n_simulations, "simulations", with_any_null(settings, null, margin), sig.level)
  options <- read_options(alpha, start, threads, progress, given_start = TRUE)
  power_curve(sizes, study, options, read_cluster(cl))
}

power_curve <- function(sizes, study, options, cl = NULL) {
  rows <- lapply(seq_along(sizes), function(i) {
    study$scenario$n <- sizes[[i]]
    parts <- run_study(study, for_step(options, i, length(sizes)), cl)
    .Call(C_pool_power, join_parts(parts, "power")$power)
  })
  power_table(bind_columns(rows), study, options, "renyi_power")
}

#' @rdname renyi_power
#' @export
renyi_sample_size <- function(
    params, test = "means", ..., power = 0.8, max_n = 100000, null = NULL, form = NULL, contamination = NULL,
    fraction = 0, n_simulations = 10000, alpha = 0.2, start = "robust", alternative = "two.sided", method = "auto",
    n_resamples = 9999, sig.level = 0.05, seed = 0, threads = NULL, progress = NULL, cl = NULL, margin = NULL) {
  no_dots(...)
  settings <- read_settings(read_choice(test, "test"), form, alternative, method, n_resamples, NULL, seed)
  scenario <- read_scenario(read_size(max_n, "max_n"), params, contamination, fraction, seed)
  study <- read_study(scenario, n_simulations, "simulations", with_any_null(settings, null, margin), sig.level)
  wanted <- read_level(power, "power", count = NA)
  options <- read_options(alpha, start, threads, progress, given_start = TRUE)
  tasks <- lapply(wanted, function(power) c(study, power = power))
  found <- bind_columns(run_tasks(tasks, "sample_size_task", options, read_cluster(cl)))
  power_table(found, study, options, "renyi_sample_size", list(wanted = wanted, n_stderr = found$n_stderr))
}

# The scenario's n is the largest to try.
sample_size_task <- function(task, options) {
  max_n <- task$scenario$n
  found <- .Call(C_sample_size, task$scenario, task$count, task$settings, task$level, task$power, max_n, options)
  if (found$power < task$power) {
    refuse(
      "argument", "With max_n = ", big(max_n), " pairs the power is only ", found$power, ", short of ", task$power,
      ". Raise max_n, or check that params differ from the null.", fields = list(status = "power_not_reached")
    )
  }
  found
}

power_table <- function(found, study, options, class, extra = NULL) {
  columns <- c(
    found[c("n", "power")], list(stderr = found$standard_error), extra, found[c("n_simulations", "n_failed")],
    list(alpha = rep(options$alpha, length(found$n)))
  )
  title <- sprintf("%s, at the %g significance level", test_title(study$settings$test, options$alpha), study$level)
  scenario <- study$scenario
  truth <- paste0("Truth: ", join(sprintf("%s = %g", the$params, scenario$params)))
  spoilt <- sprintf("; %g%% %s contamination", 100 * scenario$fraction, scenario$contamination)[scenario$fraction > 0]
  title <- paste0(title, ". ", truth, spoilt, ".")
  design <- list(study = study, options = options[!names(options) %in% c("threads", "progress")])
  new_table(columns, class, title = title, notes = .Call(C_power_notes, found, options$alpha), design = design)
}
