# The hypotheses as R shows them, and the settings of a test.

hypotheses <- list(
  means = list(title = "means", estimates = "mean difference"),
  variances = list(title = "variances", estimates = "ratio of variances"),
  correlation = list(title = "correlation", estimates = "correlation"),
  means_variances = list(title = "means and variances", estimates = c("mean difference", "ratio of variances")),
  covariance = list(title = "covariance", estimates = "covariance"),
  mean_vector = list(title = "the mean vector", estimates = c("mean of x", "mean of y")),
  covariance_matrix = list(
    title = "the covariance matrix", estimates = c("variance of x", "variance of y", "covariance")
  ),
  equivalence = list(title = "equivalence", estimates = "mean difference")
)

tests_of_means <- c("means", "equivalence")

n_restrictions <- function(test) length(hypotheses[[test]]$estimates)

# The settings have no null value yet. Checking takes a fifth of a small test's time, so choices that are the same as
# last time are not checked.
read_settings <- function(test, form = NULL, alternative = "two.sided", method = "auto", n_resamples = 9999,
                          max_resamples = NULL, seed = 0) {
  given <- list(test, form, alternative, method, n_resamples, max_resamples, seed)
  if (!identical(given, the$last_given)) {
    the$last_settings <- list(
      test = test, null_value = c(0, 0, 0), form = read_choice(form %||% "default", "form"),
      alternative = read_choice(alternative, "alternative", find = pmatch), method = read_choice(method, "method"),
      n_resamples = read_whole(n_resamples, "n_resamples", "resamples"),
      max_resamples = if (is.null(max_resamples)) 0 else read_whole(max_resamples, "max_resamples", "tail_resamples"),
      seed = read_seed(seed), confidence_level = 0
    )
    the$last_given <- given
  }
  the$last_settings
}

# The library checks the value. No numbers stand for the usual null.
with_numbers <- function(settings, numbers = double(), name = "margin", pairs = NULL) {
  null <- .Call(C_set_null, settings$test, numbers, !is.null(pairs$log))
  if (is.character(null)) {
    refuse("argument", name, " ", null)
  }
  settings$null_value <- null
  settings
}

with_null <- function(settings, value, name, pairs = NULL) {
  if (missing(value)) {
    refuse("argument", name, " is missing. Give its value under the null hypothesis, as ", name, " = ...")
  }
  with_numbers(settings, name = name, pairs = pairs, numbers = switch(settings$test,
    mean_vector = read_null_means(value, name, pairs$variables),
    covariance_matrix = read_null_matrix(value, name, pairs$variables),
    equivalence = read_numbers(value, name, "one number or two", Negate(is.na), count = NA),
    read_numbers(value, name, "a single finite number")
  ))
}

# For functions that name their test, and so take NULL for its usual null.
with_any_null <- function(settings, null, margin = NULL, pairs = NULL) {
  if (!is.null(margin) && (settings$test != "equivalence" || !is.null(null))) {
    refuse("argument", 'margin is for test = "equivalence", and takes the place of null.')
  }
  value <- null %||% margin
  name <- if (is.null(null)) "margin" else "null"
  if (is.null(value)) with_numbers(settings) else with_null(settings, value, name, pairs)
}

read_null_means <- function(value, name, variables) {
  means <- read_numbers(value, name, "two finite numbers", count = 2L)
  spellings <- list(c("x", "y"), the$params[1:2], hypotheses$mean_vector$estimates)
  means[order_by_names(names(drop(value)), name, spellings, variables)]
}

# Row after row.
read_null_matrix <- function(value, name, variables) {
  rule <- "a finite, symmetric, positive definite 2 x 2 matrix"
  if (!identical(dim(value), c(2L, 2L))) {
    refuse_value(name, rule, value)
  }
  rows <- order_by_names(rownames(value) %||% colnames(value), name, list(c("x", "y")), variables)
  columns <- order_by_names(colnames(value) %||% rownames(value), name, list(c("x", "y")), variables)
  c(t(matrix(read_numbers(value, name, rule, count = 4L), 2L)[rows, columns]))
}

# 0 stands for no interval. Unless `by_default`, only a conf.level that the user gave asks for one.
read_confidence <- function(conf.level, is_default, by_default = TRUE) {
  if (is.null(conf.level)) 0 else if (is_default) by_default * conf.level else read_level(conf.level, "conf.level")
}

test_title <- function(test, alpha, log = NULL) {
  scale <- if (is.null(log)) "" else ", on logs"
  sprintf("%s paired test of %s%s", fit_adjective(alpha), hypotheses[[test]]$title, scale)
}
