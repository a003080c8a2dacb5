# Formulas. Their two variables are evaluated here and not by model.frame(), because Pair() binds its arguments into a
# matrix: it would recycle a short one, turn a factor into its codes, and lose units.

# The formula and its data, or NULL if there is no formula. The data may come second without a name, as in t.test(), or
# first, from a pipe.
read_formula <- function(x, y, data) {
  piped <- !missing(y) && inherits(y, "formula")
  if (!piped && !inherits(x, "formula")) {
    return(NULL)
  }
  if (!missing(y) && !is.null(data)) {
    refuse("argument", "With a formula, give the data once, and the options by name.")
  }
  list(formula = if (piped) y else x, data = if (piped) x else if (missing(y)) data else y)
}

# Once in a call, since a query takes time and a stream can be read only once.
formula_data <- function(data) {
  data <- collected(data)
  if (is.matrix(data)) {
    data <- as.data.frame(data)
  }
  if (!is.null(data) && !is.list(data) && !is.environment(data)) {
    refuse_value("data", "a data frame, a list or an environment", data)
  }
  data
}

evaluate_in <- function(expression, data, formula) {
  tryCatch(collected(eval(expression, data, environment(formula))), error = function(failure) {
    # A wrong separator, or a title above the header, shows in the names.
    columns <- if (is.data.frame(data)) c(utils::head(names(data), 12L), if (length(data) > 12L) "...")
    refuse(
      "input", "Cannot evaluate ", deparse1(expression), ": ", conditionMessage(failure),
      if (length(columns) > 0L) paste0(". The columns of the data are ", join(dQuote(columns, FALSE)), "."),
      separator_hint(length(columns))
    )
  })
}

# `subset` and `companion` are expressions.
formula_source <- function(formula, data, subset, companion = NULL, differences = FALSE) {
  if (is_long_formula(formula)) {
    return(long_source(formula, data, subset, companion))
  }
  variables <- formula_variables(formula, data, differences)
  values <- lapply(variables, evaluate_in, data, formula)
  source <- if (length(variables) == 2L) {
    list(x = values[[1L]], y = values[[2L]], variables = variables, from_table = "." %in% all.vars(formula))
  } else if (differences && NCOL(values[[1L]]) == 1L) {
    differences_alone(values[[1L]], variables[[1L]])
  } else {
    two_columns(values[[1L]])
  }
  if (is.data.frame(data) && nrow(data) == NROW(source$x)) {
    source$labels <- labels_of(data)
    source$in_rows <- TRUE
  }
  source$groups <- groups_of(data) %||% source$groups
  c(source, list(subset = evaluate_in(subset, data, formula), companion = evaluate_in(companion, data, formula)))
}

formula_variables <- function(formula, data, differences) {
  variables <- if (length(formula) == 2L) {
    summed_variables(formula, data, least = if (differences) 1L else 2L)
  } else if (identical(formula[[3L]], 1)) {
    paired_variables(formula[[2L]])
  }
  variables %||% refuse(
    "argument", "The formula must be ~ a + b or Pair(a, b) ~ 1, not ", deparse1(formula), ". ",
    formula_advice(formula[[length(formula)]], length(formula) == 2L, differences)
  )
}

# In a formula, a minus sign on the right takes a term away.
formula_advice <- function(right, one_sided, differences) {
  subtracts <- called(right) == "-" && length(right) == 3L
  if (!one_sided || !subtracts || "." %in% all.vars(right)) {
    paste0(
      "For a table with a row for each visit, write value ~ condition | subject.",
      if (!one_sided) " Groups and covariates are for renyi_change_test(); renyi_agreement() takes subject = ..."
    )
  } else if (differences) {
    sprintf("For the differences, write %s ~ 1.", deparse1(right))
  } else {
    sprintf("This call needs both measurements: write Pair(%s, %s) ~ 1.", deparse1(right[[2L]]), deparse1(right[[3L]]))
  }
}

summed_variables <- function(formula, data, least) {
  terms <- stats::terms(formula, data = data)
  variables <- as.list(attr(terms, "variables"))[-1L]
  if (length(variables) %in% least:2L && identical(attr(terms, "order"), rep(1L, length(variables)))) variables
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
