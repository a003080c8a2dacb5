# What is known of each pair beside its values: its group, sequence or subject, and its covariates.

# A source as from read_source(), with `companion` and its `companion_name`, and a list of `covariates`. `written` is
# the call list(x, y, subset, label, covariates) as the user wrote those. `argument` is what the label is called.
labelled_source <- function(x, y, data, subset, label, covariates, written, argument, differences = TRUE) {
  given <- if (!missing(x)) read_formula(x, y, data)
  given <- with_label(given, if (!missing(label)) written[[5L]], argument)
  data <- if (is.null(given$formula)) data else formula_data(given$data)
  source <- if (is.null(given$formula)) {
    c(read_source(x, y, data, subset, written, differences), list(companion = label))
  } else {
    formula_source(given$formula, data, written[[4L]], given$label, differences)
  }
  source$companion_name <- name_of(given$label)
  source$axes <- long_axes(given$formula)
  source$more_terms <- given$more
  if (length(given$more) > 0L || !is.null(written[[6L]])) {
    source$covariates <- read_covariates(covariates, written[[6L]], given, data, source$long)
  }
  source
}

# Adds the expression for the labels. `left ~ arm + more` becomes `left ~ 1`.
with_label <- function(given, label, argument) {
  right <- if (length(given$formula) == 3L && !is_long_formula(given$formula)) given$formula[[3L]]
  # Alone, strata(a, b) or a term in brackets is the label itself.
  terms <- if (is.null(label) && called(right) %in% c("(", "strata")) list(right) else summands(right)
  more <- if (is.null(label)) terms[-1L] else Filter(is.language, terms)
  if (length(more) > 0L) {
    check_more_terms(more, argument, is_beside = !is.null(label))
  }
  if (!is.null(label)) {
    return(c(given, list(label = label_expression(label, given))))
  }
  if (!is.language(terms[[1L]])) {
    refuse("argument", gsub(
      "%s", argument, "%s is missing. Give each subject's %s as %s = ..., or write Pair(x, y) ~ %s.", fixed = TRUE
    ))
  }
  given$formula[[3L]] <- 1
  c(given, list(label = terms[[1L]], more = more))
}

# Beside a formula, "arm" names a column.
label_expression <- function(label, given) {
  if (!is.null(given) && is.character(label) && length(label) == 1L && nzchar(label)) as.name(label) else label
}

check_more_terms <- function(more, argument, is_beside) {
  terms <- join(vapply(more, deparse1, ""), " + ")
  if (argument != "group") {
    analysis <- c(sequence = "A crossover", subject = "An analysis of agreement")[[argument]]
    refuse("argument", analysis, " takes no covariates. Leave ", terms, " out of the formula, or group the data.")
  }
  if (is_beside) {
    refuse("argument", "Beside group = ..., the formula must end in ~ 1. To adjust, add covariates = ~ ", terms, ".")
  }
}

# The name of the function that an expression calls, without its package; or "".
called <- function(expression) {
  head <- if (is.call(expression)) expression[[1L]]
  if (is.name(head)) as.character(head) else if (is.call(head) && called(head) == "::") as.character(head[[3L]]) else ""
}

# Evaluated, a * b would be their product, and a:b a sequence.
summands <- function(sum) {
  refuse_special(sum)
  if (called(sum) %in% c("-", "*", ":", "/", "^") || identical(sum, quote(.))) {
    refuse(
      "argument", "A formula takes the group and the covariates joined by +, not ", deparse1(sum),
      ". The slopes are the same in every group. For arithmetic, use I()."
    )
  }
  if (called(sum) %in% c("+", "(")) unlist(lapply(as.list(sum)[-1L], summands)) else list(sum)
}

# These mean something of their own to other models. Evaluated, most would pass for an ordinary variable.
refuse_special <- function(term) {
  mend <- switch(called(term),
    offset = "Subtract it from the measurement yourself, or write it without offset() to have its slope estimated.",
    strata = "To give each stratum a mean of its own, write factor() in its place.",
    `|` = ,
    `||` = ,
    Error = ,
    cluster = ,
    frailty = paste(
      "There are no random effects or clusters here. For a subject's visits, write value ~ condition | subject.",
      "For sites, adjust for factor(site), or use a mixed model."
    )
  )
  if (!is.null(mend)) {
    refuse("argument", "The term ", deparse1(term), " is not supported. ", mend)
  }
}

# A named list of numbers and factors. In a long table a condition's name stands for its values.
read_covariates <- function(value, written, given, data, long) {
  refuse_special(written)
  scope <- given$formula %||% stats::as.formula("~1", baseenv())
  if (!is.null(long)) {
    conditions <- lapply(asplit(long$values, 2L), function(values) as.vector(values)[long$subject_of])
    environment(scope) <- list2env(conditions, parent = environment(scope))
  }
  value <- if (is.null(given$formula)) collected(value) else evaluate_in(written, data, scope)
  if (is.null(given$formula) && inherits(value, "formula")) {
    scope <- value
  }
  named <- covariates_named(value, if (!is.null(given$formula)) c(names(data), colnames(long$values)))
  terms <- c(given$more, named)
  columns <- lapply(terms, evaluate_in, data, scope)
  names(columns) <- vapply(terms, name_of, "")
  if (is.null(named)) {
    columns <- c(columns, as_listed(value, deparse1(written, nlines = 1L)))
  }
  columns <- one_each(columns)
  Map(columns, paste("the covariate", names(columns)), f = function(column, name) {
    column <- as_covariate(column, name)
    if (is.null(long)) column else unname(column)[subject_rows(long, column, name)]
  })
}

# The expressions in a formula, or in names of columns. NULL if `value` holds the covariates themselves.
covariates_named <- function(value, columns) {
  if (inherits(value, "formula")) {
    summands(value[[length(value)]])
  } else if (is.character(value) && all(value %in% columns)) {
    lapply(value, as.name)
  }
}

as_listed <- function(value, name) if (is.null(value) || is.list(value)) value else stats::setNames(list(value), name)

# A matrix is a covariate for each of its columns.
one_each <- function(columns) {
  if (all(lengths(lapply(columns, dim)) == 0L) && all(nzchar(names(columns) %||% ""))) {
    return(columns)
  }
  names <- names(columns) %||% character(length(columns))
  names[!nzchar(names)] <- paste("covariate", which(!nzchar(names)))
  parts <- Map(columns, names, USE.NAMES = FALSE, f = function(column, name) {
    count <- NCOL(column)
    if (count > the$limits$terms) {
      refuse_limit(name, " has ", big(count), " columns, past the limit of ", the$limits$terms, " covariates.")
    }
    if (count == 1L) {
      return(stats::setNames(list(if (is.matrix(column)) column[, 1L] else column), name))
    }
    stats::setNames(lapply(seq_len(count), function(i) column[, i]), colnames(column) %||% paste0(name, 1:count))
  })
  do.call(c, parts)
}

as_covariate <- function(column, name) {
  is_coded <- inherits(column, "haven_labelled") && all(from_labelled(column) %in% c(attr(column, "labels"), NA))
  if (!any(is.factor(column), is.logical(column), is.character(column), is_coded)) {
    return(stats::setNames(as_numbers(column, name), names(column)))
  }
  labels <- as_labels(column, name)
  if (is.character(column)) {
    refuse_misread(column, levels(labels), name)
  }
  warn_of_spellings(labels, name)
  labels
}

# Text with more than ten different numbers is a measurement that was misread, and no category.
refuse_misread <- function(column, levels, name) {
  count <- sum(grepl("^[-+<>]? *[.,]?[0-9][-+0-9.,eE]*$", levels))
  if (count > 10L) {
    if (anyNA(suppressWarnings(as.numeric(levels)))) {
      as_numbers(column, name) # Its refusal names the cell at fault.
    }
    refuse(
      "input", name, " is text with ", big(count), " different numbers, and more than 10 are taken for a misread ",
      "measurement. If it is one, convert it with as.numeric(). If they are codes, as of sites, use factor()."
    )
  }
}

# The covariates as the glue takes them, without the categories that only incomplete subjects have.
covariates_of <- function(pairs) {
  if (length(pairs$covariates) == 0L) {
    return(NULL)
  }
  gaps <- lapply(pairs$covariates, is.na)
  for (name in names(Filter(all, gaps))) {
    refuse("degenerate", "The covariate ", name, " is all missing. Check how it was read.")
  }
  lacking <- Reduce(`|`, gaps, !has_pair(pairs) | is.na(pairs$companion))
  columns <- lapply(pairs$covariates, function(each) {
    if (is.factor(each)) in_use(new_labels(replace(as.integer(each), lacking, NA), levels(each))) else each
  })
  counts <- vapply(columns, nlevels, 0)
  for (name in names(counts)[counts > the$limits$terms]) {
    refuse_limit(
      "The covariate ", name, " has ", big(counts[[name]]), " categories, past the limit of ", the$limits$terms,
      ". Check that it is no id or misread number. For so many sites, use a mixed model."
    )
  }
  terms <- Map(columns, names(columns), f = function(column, name) {
    if (is.factor(column)) sprintf("%s: %s - %s", name, levels(column)[-1L], levels(column)[1L]) else name
  })
  values <- Map(columns, gaps, f = function(column, is_gap) {
    if (is.factor(column)) replace(as.integer(column) - 1, lacking & !is_gap, 0) else column
  })
  list(values = as.double(unlist(values, use.names = FALSE)), levels = counts, terms = unlist(terms, use.names = FALSE))
}

# The levels of the labels that occur.
read_companions <- function(pairs, source, na.action) {
  if (is.null(source$axes)) {
    warn_of_spellings(pairs$companion, source$companion_name, row_numbers(pairs, seq_along(pairs$companion)))
  }
  if (!is.null(na.action) && identical(find_na_action(na.action), stats::na.fail)) {
    names <- c(source$companion_name, names(pairs$covariates))
    Map(refuse_missing, c(list(pairs$companion), pairs$covariates), names, list(pairs))
  }
  levels(in_use(pairs$companion))
}
