#' Test any restriction on the parameters
#'
#' The asymptotic Wald-type test of `restriction(params) = 0`. In small samples it rejects too often, so prefer one of
#' the [renyi_tests] where there is one.
#'
#' @param fit The result of [renyi_fit()] on one sample.
#' @param restriction A function of the named vector `c(mean_x, mean_y, sd_x, sd_y, rho)` that returns from one to five
#'   numbers, all zero under the null hypothesis.
#' @param jacobian A function of the same vector that returns a row of five derivatives for each restriction. By
#'   default they are found numerically.
#' @param conf.level The confidence level of the interval for a single restriction's value, or `NULL` for none.
#' @param method `"asymptotic"` takes the covariance of the normal model. `"sandwich"` estimates it from the pairs,
#'   which holds in large samples of any shape.
#' @inheritParams renyi_tests
#' @return An `htest`, as from the [renyi_tests].
#' @examples
#' # Do girth and height have the same coefficient of variation?
#' fit <- renyi_fit(~ Girth + Height, data = trees)
#' renyi_wald_test(fit, function(p) p[["sd_x"]] / p[["mean_x"]] - p[["sd_y"]] / p[["mean_y"]])
#' @export
renyi_wald_test <- function(fit, restriction, jacobian = NULL, ..., alternative = "two.sided", conf.level = 0.95,
                            method = "asymptotic") {
  no_dots(...)
  record <- read_fit(fit)
  wants_sandwich(method)
  settings <- read_settings("means", NULL, alternative, method)
  values <- restriction_values(restriction, if (is.null(jacobian)) .Call(C_wald_points, record) else record$params)
  r <- nrow(values)
  gradients <- if (!is.null(jacobian)) restriction_gradients(jacobian, record$params, r)
  settings$confidence_level <- read_confidence(conf.level, missing(conf.level), by_default = r == 1L)
  restriction <- list(values = values, gradients = gradients)
  result <- .Call(C_wald_test, record, values, gradients, settings)
  names <- if (r == 1L) "restriction" else paste("restriction", seq_len(r))
  new_htest(
    result, record, record, fit, settings, paste(fit_adjective(record$alpha), "Wald-type test"),
    estimate = stats::setNames(values[, 1L], names), null = stats::setNames(numeric(r), names),
    more = list(
      restriction = restriction, notes = notes_of(record, result), is_bound = FALSE, support = record$support,
      format_version = format_version
    )
  )
}

call_user <- function(fun, name, params) {
  if (!is.function(fun)) {
    refuse_value(name, "a function of the five parameters", fun)
  }
  value <- withCallingHandlers(fun(stats::setNames(params, the$params)), error = function(failure) {
    refuse("restriction", name, " failed: ", conditionMessage(failure), fields = list(parent = failure))
  })
  if (!is.numeric(value) || !all(is.finite(value))) {
    refuse_value(paste("The value of", name), "finite numbers at and near the estimate", value)
  }
  value
}

# A row for each restriction and a column for each point.
restriction_values <- function(restriction, points) {
  values <- apply(as.matrix(points), 2L, call_user, fun = restriction, name = "restriction", simplify = FALSE)
  r <- unique(lengths(values))
  if (length(r) != 1L || !r %in% 1:5) {
    refuse("argument", "restriction must return from 1 to 5 numbers, and always as many, not ", join(r, " and "), ".")
  }
  matrix(as.double(unlist(values)), r)
}

restriction_gradients <- function(jacobian, params, r) {
  value <- call_user(jacobian, "jacobian", params)
  if (!identical(dim(value), c(r, 5L)) && !(r == 1L && length(value) == 5L)) {
    refuse("argument", "jacobian must return a ", r, " x 5 matrix: a row of derivatives for each restriction.")
  }
  as.double(t(value))
}
