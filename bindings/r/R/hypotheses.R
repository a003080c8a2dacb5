# The hypotheses as R shows them, and the settings of a test.

hypotheses <- list(
  means = list(title = "means", estimates = "mean difference", usual = 0),
  variances = list(title = "variances", estimates = "ratio of variances", usual = 1),
  correlation = list(title = "correlation", estimates = "correlation", usual = 0),
  means_variances = list(
    title = "means and variances", estimates = c("mean difference", "ratio of variances"), usual = c(0, 1)
  ),
  covariance = list(title = "covariance", estimates = "covariance", usual = 0),
  mean_vector = list(title = "the mean vector", estimates = c("mean of x", "mean of y"), usual = c(0, 0)),
  covariance_matrix = list(
    title = "the covariance matrix", estimates = c("variance of x", "variance of y", "covariance"), usual = c(1, 1, 0)
  ),
  equivalence = list(title = "equivalence", estimates = "mean difference")
)

tests_of_means <- c("means", "equivalence")

n_restrictions <- function(test) length(hypotheses[[test]]$estimates)

# `variables` are those of the pairs, where there are any.
read_null <- function(test, value, name, variables = NULL) {
  switch(test,
    variances = read_numbers(value, name, "a single positive, finite number", is_positive),
    correlation = read_numbers(value, name, "a single number strictly between -1 and 1", function(rho) abs(rho) < 1),
    means_variances = refuse_value(name, "NULL for the test of equal means and variances", value),
    equivalence = read_margin(value, name),
    mean_vector = read_null_means(value, name, variables),
    covariance_matrix = read_null_matrix(value, name, variables),
    read_numbers(value, name, "a single finite number")
  )
}

read_null_means <- function(value, name, variables) {
  means <- read_numbers(value, name, "two finite numbers", count = 2L)
  spellings <- list(c("x", "y"), the$params[1:2], hypotheses$mean_vector$estimates)
  means[order_by_names(names(drop(value)), name, spellings, variables)]
}

# The library checks that it is positive definite.
read_null_matrix <- function(value, name, variables) {
  rule <- "a finite, symmetric, positive definite 2 x 2 matrix"
  if (!identical(dim(value), c(2L, 2L))) {
    refuse_value(name, rule, value)
  }
  rows <- order_by_names(rownames(value) %||% colnames(value), name, list(c("x", "y")), variables)
  columns <- order_by_names(colnames(value) %||% rownames(value), name, list(c("x", "y")), variables)
  entries <- matrix(read_numbers(value, name, rule, count = 4L), 2L)[rows, columns]
  if (abs(entries[[2L]] - entries[[3L]]) > 100 * .Machine$double.eps * prod(sqrt(abs(entries[c(1L, 4L)])))) {
    refuse("argument", name, " must be symmetric, but [2, 1] is ", entries[[2L]], " and [1, 2] is ", entries[[3L]], ".")
  }
  entries[c(1L, 4L, 2L)]
}

usual_choices <- list(
  form = NULL, alternative = "two.sided", method = "auto", n_resamples = 9999, max_resamples = NULL, seed = 0
)

# Reads whichever of the usual_choices are arguments in `frame`. `null` is the null value, already read, or NULL for the
# usual one. Checking takes a fifth of a small test's time, so choices that are the same as last time are not checked.
read_settings <- function(test, frame, null = NULL) {
  given <- mget(names(usual_choices), frame, ifnotfound = usual_choices)
  if (!identical(given, the$last_choices$given)) {
    the$last_choices <- list(given = given, read = read_choices(given))
  }
  c(list(test = test, null_value = c(null %||% hypotheses[[test]]$usual, 0, 0)[1:3]), the$last_choices$read)
}

read_choices <- function(given) {
  most <- given$max_resamples
  list(
    form = read_choice(given$form %||% "default", "form"),
    alternative = read_choice(given$alternative, "alternative", find = pmatch),
    method = read_choice(given$method, "method"),
    n_resamples = read_whole(given$n_resamples, "n_resamples", "resamples"),
    max_resamples = if (is.null(most)) 0 else read_whole(most, "max_resamples", "tail_resamples"),
    seed = read_seed(given$seed),
    confidence_level = 0
  )
}

# For functions that name their test in the arguments test and null.
read_named_test <- function(frame) {
  test <- read_choice(frame$test, "test")
  if (!is.null(frame$margin) && (test != "equivalence" || !is.null(frame$null))) {
    refuse("argument", 'margin is for test = "equivalence", and takes the place of null.')
  }
  name <- if (is.null(frame$margin)) "null" else "margin"
  read_settings(test, frame, if (!is.null(frame[[name]]) || test == "equivalence") read_null(test, frame[[name]], name))
}

test_title <- function(test, alpha, log = NULL) {
  paste0(fit_adjective(alpha), " paired test of ", hypotheses[[test]]$title, if (!is.null(log)) ", on logs")
}
