# Formulas. Their two variables are evaluated here and not by model.frame(), because Pair() binds its arguments into a
# matrix: it would recycle a short one, turn a factor into its codes, and lose units.

# As in t.test(), the data may come second without a name.
formula_data <- function(frame, y_is_absent) {
  if (!y_is_absent && !is.null(frame$data)) {
    refuse("argument", "With a formula, give the data once, and the options by name.")
  }
  data <- if (y_is_absent) frame$data else frame$y
  if (is.matrix(data)) {
    data <- as.data.frame(data)
  }
  if (!is.null(data) && !is.list(data) && !is.environment(data)) {
    refuse_value("data", "a data frame, a list or an environment", data)
  }
  data
}

formula_source <- function(formula, data, subset) {
  evaluate <- function(expression) {
    tryCatch(eval(expression, data, environment(formula)), error = function(failure) {
      refuse("input", "Cannot evaluate ", deparse1(expression), ": ", conditionMessage(failure))
    })
  }
  variables <- formula_variables(formula, data)
  source <- if (length(variables) == 1L) {
    two_columns(evaluate(variables[[1L]]))
  } else {
    list(x = evaluate(variables[[1L]]), y = evaluate(variables[[2L]]), variables = variables)
  }
  if (is.data.frame(data) && nrow(data) == NROW(source$x)) {
    source$labels <- labels_of(data)
  }
  c(source, list(subset = evaluate(subset)))
}

formula_variables <- function(formula, data) {
  variables <- if (length(formula) == 2L) {
    summed_variables(formula, data)
  } else if (identical(formula[[3L]], 1)) {
    paired_variables(formula[[2L]])
  }
  variables %||% refuse(
    "argument", "The formula must be ~ a + b or Pair(a, b) ~ 1, not ", deparse1(formula),
    ". Data with a column of groups must first be reshaped to one row for each pair."
  )
}

summed_variables <- function(formula, data) {
  terms <- stats::terms(formula, data = data)
  variables <- as.list(attr(terms, "variables"))[-1L]
  if (length(variables) == 2L && identical(attr(terms, "order"), c(1L, 1L))) variables
}

# Two expressions; or one, for a left side that is already a Pair or a matrix.
paired_variables <- function(left) {
  binder <- if (is.call(left)) deparse1(left[[1L]]) else ""
  if (!binder %in% c("Pair", "stats::Pair", "cbind")) {
    list(left)
  } else if (length(left) == 3L) {
    unname(as.list(if (binder == "cbind") left else match.call(stats::Pair, left))[-1L])
  }
}
