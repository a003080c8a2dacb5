# What the tests of whole studies share. A `study` is a list of
#   kind       "change", "crossover" or "repeated"; see kind_of()
#   pairs      pairs whose companion is the group. For repeated measures x is a matrix with a column for each condition
#   names      of the groups, or without them of the conditions
#   settings   as the library's study options
#   axes       for a long table alone: the names of its condition and its value
#   covariates, equal_var    for changes; see covariates_of()
#   margin     for a crossover
#   conditions, since        for repeated measures in groups: their names, and the number of the baseline, from 0

long_axes <- function(formula) {
  if (is_long_formula(formula)) vapply(c(formula[[3L]][[2L]], formula[[2L]]), deparse1, "")
}

study_settings <- function(pairs, baseline, conf.level, alternative = "two.sided") {
  list(
    alternative = read_choice(alternative, "alternative", find = pmatch), logged = !is.null(pairs$log),
    has_baseline = !is.null(baseline), baseline = baseline %||% 0L,
    confidence_level = read_level(conf.level, "conf.level")
  )
}

has_groups <- function(study) !is.null(study$pairs$companion)

kind_of <- function(study) study$kind %||% if (has_groups(study)) "change" else "repeated"

conditions_of <- function(study) study$conditions %||% study$names

test_study <- function(study, options, weighs = FALSE) {
  routine <- switch(kind_of(study), change = C_change_test, crossover = C_crossover_test, C_repeated_test)
  found <- .Call(routine, study, weighs, options)
  if (found$overall$status[[1L]] != "ok") {
    failure <- take_records(found$overall, 1L)
    part <- failure$part_at_fault
    names <- switch(part, covariate = names(study$covariates$levels), condition = conditions_of(study), study$names)
    refuse_study(failure, part, names, study$pairs, found$notes)
  }
  found
}

# The library's words on a study without a result, with the user's names for the part and the row at fault.
refuse_study <- function(failure, part, names, pairs, why) {
  verb <- switch(part, covariate = "adjusted for", occasion = "used", "compared")
  refuse(
    "degenerate", sprintf('The %s "%s" cannot be %s. ', part, names[failure$at_fault + 1L], verb), why,
    if (failure$row_at_fault >= 0L) sprintf(" The first is at row %s.", row_name(pairs, failure$row_at_fault + 1L)),
    fields = failure[intersect(c("status", "cause"), names(failure))]
  )
}

at_level <- function(result, level) {
  check_stored(result$format_version)
  study <- result$study
  study$settings$confidence_level <- level
  study
}

retest_study <- function(result, level = 0, weighs = FALSE) {
  test_study(at_level(result, level), result$study$estimator, weighs)
}

new_study <- function(study, options, data_name) {
  # The intervals of adjusted means and slopes take most of the time, so those wait until they are read.
  found <- test_study(c(study, is_brief = !is.null(study$covariates)), options, weighs = kind_of(study) != "repeated")
  study <- append(study[names(study) != "estimator"], list(estimator = options[c("alpha", "start", "threads")]), 4L)
  kind <- kind_of(study)
  effect <- function(i, title, name = NULL) {
    title <- paste0(fit_adjective(options$alpha), " ", title, if (study$settings$logged) ", on logs")
    c(htest_parts(take_records(found$overall, i), study$settings, name), list(
      method = with_tuning(title, options$alpha), data.name = data_name
    ))
  }
  parts <- switch(kind, change = change_parts, crossover = crossover_parts, repeated_parts)(study, found, effect)
  result <- structure(class = c(sprintf("renyi_%s_test", kind), "renyi_study", "htest"), c(
    parts, take_records(found$overall[c("n", "n_omitted")], 1L),
    list(alpha = options$alpha, notes = found$notes, study = study, format_version = format_version)
  ))
  if (length(found$notes) > 0L) {
    result$notes <- with_rows(
      found$notes, study$pairs, if (is.null(found$outliers)) has_flag(result) else found$outliers > 0
    )
  }
  result
}

# `name` has that of the estimate, and then that of its ratio.
htest_parts <- function(test, settings, name) {
  parts <- list(
    statistic = `names<-`(test$statistic, test$statistic_kind),
    parameter = if (test$statistic_kind == "F") c(num.df = test$df, den.df = test$df2) else c(df = test$df),
    p.value = test$pvalue
  )
  if (test$statistic_kind == "F") {
    return(parts)
  }
  name <- name[[1L + settings$logged]]
  c(parts, list(
    conf.int = structure(c(test$confidence_low, test$confidence_high), conf.level = settings$confidence_level),
    estimate = `names<-`(test$estimate, name), null.value = `names<-`(as.double(settings$logged), name),
    stderr = test$standard_error, alternative = settings$alternative
  ))
}

change_parts <- function(study, found, effect) {
  adjusts <- !is.null(study$covariates)
  variance <- if (isTRUE(study$equal_var)) "pooled" else "Welch"
  title <- paste0(variance, " test of equal ", if (adjusts) "adjusted ", "changes")
  c(
    effect(1L, title, c("difference in mean change", "ratio of the changes")),
    if (!adjusts) list(groups = contrast_table(found$changes, list(group = study$names))),
    list(pairwise = pairwise_table(found, study))
  )
}

# The `groups` and `slopes` of a test of changes.
change_tables <- function(result) {
  study <- result$study
  if (is.null(study$covariates)) {
    return(unclass(result)["groups"])
  }
  found <- retest_study(result, study$settings$confidence_level)
  list(
    groups = contrast_table(found$changes, list(group = study$names)),
    slopes = contrast_table(found$slopes, list(term = study$covariates$terms))
  )
}

crossover_parts <- function(study, found, effect) {
  overall <- take_records(found$overall, 1L)
  title <- paste0("test of ", if (!is.null(study$margin)) "equivalent ", "treatments in a crossover")
  test <- effect(1L, title, c("treatment difference", "treatment ratio"))
  if (!is.null(study$margin)) {
    test[c("null.value", "alternative")] <- list(`names<-`(study$margin, c("low margin", "high margin")), "equivalence")
  }
  period <- effect(2L, "test of the periods in a crossover", c("period difference", "period ratio"))
  c(
    test, if (!is.null(study$margin)) one_sided_columns(overall), overall["within_sd"], list(
      cv = replace(overall$cv, is.nan(overall$cv), NA),
      period = structure(replace(period, "alternative", "two.sided"), class = "htest"),
      sequences = contrast_table(found$changes, list(sequence = study$names))
    )
  )
}

repeated_parts <- function(study, found, effect) {
  if (!has_groups(study)) {
    return(c(effect(1L, "test of repeated measures"), list(pairwise = pairwise_table(found, study))))
  }
  c(effect(1L, "test of groups by conditions"), list(
    condition_effect = structure(effect(2L, "test of the conditions"), class = "htest"),
    group_effect = structure(effect(3L, "test of the groups"), class = "htest"), pairwise = pairwise_table(found, study)
  ))
}

classical_study <- function(result) {
  check_stored(result$format_version)
  new_study(result$study, replace(result$study$estimator, "alpha", 0), result$data.name)
}

contrast_sides <- function(rows, study) {
  compared <- study$conditions[setdiff(seq_along(study$conditions), study$since + 1L)]
  c(
    if (!is.null(compared)) list(condition = rep(compared, each = length(rows$x) / length(compared))),
    list(x = study$names[rows$x + 1L], y = study$names[rows$y + 1L])
  )
}

contrast_titles <- function(sides, study) {
  paste0(sprintf("%s: ", sides[["condition"]]), sides$x, if (study$settings$logged) " / " else " - ", sides$y)
}

pairwise_table <- function(found, study) {
  rows <- found$contrasts
  sides <- contrast_sides(rows, study)
  for (first in utils::head(which(rows$status != "ok"), 1L)) {
    caution(
      "batch", sum(rows$status != "ok"), " of ", length(rows$x), " contrasts have no test, first ",
      contrast_titles(sides, study)[[first]], ". ", explain(take_records(rows, first))
    )
  }
  contrast_table(rows, sides)
}

contrast_table <- function(rows, sides) {
  numbers <- c(
    estimate = "estimate", stderr = "standard_error", statistic = "statistic", df = "df", p.value = "pvalue",
    p.holm = "pvalue_holm", p.bh = "pvalue_bh", conf.low = "confidence_low", conf.high = "confidence_high"
  )
  numbers <- `names<-`(rows[numbers], names(numbers))
  if (anyNA(numbers, recursive = TRUE)) {
    numbers <- lapply(numbers, function(column) replace(column, is.nan(column), NA))
  }
  new_table(c(sides, numbers, rows[c("n", "support", "alpha", "status", "is_bound")]))
}

condition_means <- function(result, level = result$study$settings$confidence_level) {
  study <- at_level(result, level)
  rows <- .Call(C_condition_means, study, study$estimator)
  conditions <- conditions_of(study)
  table <- contrast_table(rows, c(
    if (has_groups(study)) list(group = study$names[rows$x + 1L]),
    list(condition = rep(conditions, each = length(rows$x) / length(conditions)))
  ))
  table[setdiff(names(table), c("statistic", "df", "p.value", "p.holm", "p.bh", "is_bound"))]
}

has_flag <- function(result) rowSums(as.matrix(weights.renyi_study(result, "outliers"))) > 0

# The result's own test, and any further ones.
effects_of <- function(result) {
  if (!is.null(result[["period"]])) {
    list(treatment = result, period = result$period)
  } else if (!is.null(result[["group_effect"]])) {
    list(interaction = result, condition = result$condition_effect, group = result$group_effect)
  } else {
    list(result)
  }
}

#' @export
as.data.frame.renyi_study <- function(x, ...) {
  effects <- effects_of(x)
  rows <- lapply(effects, function(test) {
    ends <- if (!is.null(test[["conf.int"]])) list(conf.low = test$conf.int[[1L]], conf.high = test$conf.int[[2L]])
    lapply(FUN = unname, c(
      if (!is.null(ends)) test["estimate"], test[c("statistic", "p.value")],
      if (is.null(ends)) as.list(test$parameter) else test["parameter"], ends, x[c("n", "n_omitted")]
    ))
  })
  new_frame(c(
    if (length(effects) > 1L) list(effect = names(effects)), bind_columns(unname(rows)),
    if (!is.null(x[["cv"]])) list(cv = c(x$cv, NA))
  ))
}

#' @export
tidy.renyi_study <- function(x, ...) {
  words <- lapply(stats::setNames(nm = intersect(c("method", "alternative"), names(x))), function(name) {
    vapply(effects_of(x), `[[`, "", name, USE.NAMES = FALSE)
  })
  as_tidy(c(as.data.frame(x), words))
}

#' @export
glance.renyi_study <- function(x, ...) tidy.renyi_study(x)[1L, ]

# A named row for each of a study's contrasts, or of a crossover's effects: its estimate and the two ends.
study_estimates <- function(result, level) {
  found <- retest_study(result, level)
  titles <- if (is.null(found$contrasts)) names(effects_of(result)) else contrast_titles(result$pairwise, result$study)
  `rownames<-`(with_ends(found$contrasts %||% found$overall), titles)
}

with_ends <- function(rows) cbind(rows$estimate, rows$confidence_low, rows$confidence_high)

#' @export
confint.renyi_study <- function(object, parm, level = 0.95, ...) {
  no_dots(...)
  ends <- study_estimates(object, read_level(level, "level"))[, -1L, drop = FALSE]
  colnames(ends) <- percent_names(level, object$study$settings$alternative)
  if (missing(parm)) ends else ends[parm, , drop = FALSE]
}

#' @export
confint.renyi_crossover_test <- function(object, parm, level = attr(object$conf.int, "conf.level"), ...) {
  confint.renyi_study(object, parm, level, ...)
}

#' @export
weights.renyi_study <- function(object, type = "weights", ...) {
  no_dots(...)
  type <- read_choice(type, "type", c("weights", "outliers"))
  study <- object$study
  found <- retest_study(object, weighs = TRUE)
  values <- if (type == "weights") found$weights else as.logical(found$outliers)
  if (kind_of(study) != "repeated") {
    return(stats::setNames(values, study$pairs$labels))
  }
  columns <- study$conditions %||% contrast_titles(object$pairwise, study)
  matrix(values, nrow(study$pairs$x), dimnames = list(study$pairs$labels, columns))
}

#' @export
`$.renyi_study` <- function(x, name) {
  switch(name,
    weights = , outliers = weights.renyi_study(x, name),
    flagged = flagged_rows(x$study$pairs, has_flag(x)),
    means = if (kind_of(x$study) == "repeated") condition_means(x),
    groups = , slopes = change_tables(x)[[name]],
    classical = classical_study(x),
    NextMethod()
  )
}

study_parts <- c("weights", "outliers", "flagged", "means", "groups", "slopes", "classical")

#' @export
`[[.renyi_study` <- function(x, i, ...) {
  if (length(i) == 1L && i %in% study_parts) `$.renyi_study`(x, i) else NextMethod()
}

#' @export
.DollarNames.renyi_study <- function(x, pattern = "") { # nolint: object_name_linter.
  grep(pattern, union(names(x), study_parts), value = TRUE)
}
