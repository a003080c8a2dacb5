# The seven hypotheses as R shows them, and the settings of a test.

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
  )
)

n_restrictions <- function(test) length(hypotheses[[test]]$estimates)

# `variables` are those of the pairs, where there are any.
read_null <- function(test, value, name, variables = NULL) {
  switch(test,
    variances = read_numbers(value, name, "a single positive, finite number", function(ratio) ratio > 0 & ratio < Inf),
    correlation = read_numbers(value, name, "a single number strictly between -1 and 1", function(rho) abs(rho) < 1),
    means_variances = refuse_value(name, "NULL for the test of equal means and variances", value),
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

# The value of an argument that the function may not have.
argument <- function(frame, name, otherwise) if (exists(name, frame, inherits = FALSE)) frame[[name]] else otherwise

# Reads whichever of form, alternative, method, n_resamples, max_resamples and seed are in `frame`.
# `null` is the null value, already read, or NULL for the usual one.
read_settings <- function(test, frame, null = NULL) {
  most <- argument(frame, "max_resamples", NULL)
  list(
    test = test,
    null_value = c(null %||% hypotheses[[test]]$usual, 0, 0)[1:3],
    form = read_choice(argument(frame, "form", NULL) %||% "default", "form"),
    alternative = read_choice(argument(frame, "alternative", "two.sided"), "alternative", find = pmatch),
    method = read_choice(argument(frame, "method", "auto"), "method"),
    n_resamples = read_whole(argument(frame, "n_resamples", 9999), "n_resamples", "resamples"),
    max_resamples = if (is.null(most)) 0 else read_whole(most, "max_resamples", "tail_resamples"),
    seed = read_seed(argument(frame, "seed", 0)),
    confidence_level = 0
  )
}

# For functions that name their test in the arguments test and null.
read_named_test <- function(frame) {
  test <- read_choice(frame$test, "test")
  read_settings(test, frame, if (!is.null(frame$null)) read_null(test, frame$null, "null"))
}

test_title <- function(test, alpha, log = NULL) {
  paste0(fit_adjective(alpha), " paired test of ", hypotheses[[test]]$title, if (!is.null(log)) ", on logs")
}
