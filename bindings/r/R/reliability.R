#' How well do repeated ratings tell subjects apart?
#'
#' Three intraclass correlations, the standard error of measurement and the smallest detectable change, each with an
#' interval, and classical beside robust. A rating far from its subject's others is left out. A subject far from the
#' rest is flagged, and counts only if its own ratings bear it out. A subject with a gap counts with the ratings that it
#' has.
#'
#' @inheritParams renyi_repeated_test
#' @param x A matrix or a data frame with a row for each subject, a column for each occasion or rater, and no other
#'   column. Or a formula: `value ~ occasion | subject` for a long table, or `~ a + b + c` for some columns of a wide
#'   one.
#' @param conf.level The confidence level of the intervals.
#' @return A list with the following. Each ICC is named as by Shrout and Fleiss, and then as by McGraw and Wong.
#'   \describe{
#'     \item{`icc`}{Of one rating, for absolute agreement: ICC(2,1), ICC(A,1). It is `c(estimate, low, high)`, as are
#'       the next four.}
#'     \item{`icc_consistency`}{The same, but forgiving an occasion that reads high or low throughout: ICC(3,1),
#'       ICC(C,1).}
#'     \item{`icc_mean`}{Of the mean of all occasions, for absolute agreement: ICC(2,k), ICC(A,k).}
#'     \item{`sem`, `mdc`}{The root of the residual mean square; and 2.77 times that, the change which error alone
#'       exceeds in 5% of subjects.}
#'     \item{`classical`}{A list of all the above at `alpha = 0`.}
#'     \item{`weights`, `outliers`, `flagged`}{Each rating's weight, and whether it is too far from its subject's
#'       others; and a table of those that are.}
#'     \item{`subject_outliers`, `flagged_subjects`}{Whether each subject is far from the rest, and those that are.}
#'     \item{`n`, `n_with_gaps`, `n_omitted`, `alpha`, `notes`}{Subjects with a rating, those of them who lack another,
#'       and those with none; the tuning parameter used, which ties can lower; and any caveats.}
#'   }
#'   [tidy()] and [as.data.frame()] give a table of the estimates, and grouped data give that table alone. [coef()],
#'   [confint()] and [plot()][plot.renyi_reliability] work too.
#' @references Shrout and Fleiss (1979), Psychological Bulletin 86, 420-428. McGraw and Wong (1996), Psychological
#'   Methods 1, 30-46.
#' @seealso [renyi_agreement()] for two methods.
#' @examplesIf requireNamespace("nlme", quietly = TRUE)
#' found <- renyi_reliability(effort ~ Type | Subject, data = nlme::ergoStool)
#' found
#' plot(found)
#' @export
renyi_reliability <- function(
    x, y, ..., alpha = 0.2, conf.level = 0.95, data = NULL, subset = NULL, na.action = getOption("na.action"),
    threads = NULL, progress = NULL) {
  no_dots(...)
  options <- read_options(alpha, "robust", threads, progress)
  level <- read_level(conf.level, "conf.level")
  table <- read_conditions(x, y, data, subset, substitute(list(x, data, subset, NULL)), na.action, "occasion")
  for_conditions(table, reliability_title, NULL, least = 1L, function(pairs, ...) {
    new_reliability(c(pairs, list(variables = list(table$name))), level, options)
  })
}

reliability_title <- "Reliability"
reliability_terms <- c(
  icc = "agreement: ICC(2,1), ICC(A,1)", icc_consistency = "consistency: ICC(3,1), ICC(C,1)",
  icc_mean = "mean of all: ICC(2,k), ICC(A,k)", sem = "error of measurement (SEM)", mdc = "detectable change (MDC95)"
)

rate <- function(pairs, level, options) {
  found <- .Call(C_reliability, pairs, level, options)
  record <- found$record
  if (record$status != "ok") {
    refuse_study(record, "occasion", colnames(pairs$x), pairs, found$notes)
  }
  c(estimates_in(record, names(reliability_terms)), found)
}

new_reliability <- function(pairs, level, options) {
  found <- rate(pairs, level, options)
  classical <- rate(pairs, level, replace(options, "alpha", 0))[c(names(reliability_terms), "record")]
  shaped <- function(values) array(values, dim(pairs$x), dimnames(pairs$x))
  found[c("weights", "outliers")] <- list(shaped(found$weights), shaped(as.logical(found$outliers)))
  found$subject_outliers <- stats::setNames(as.logical(found$subject_outliers), pairs$labels)
  cells <- unname(which(t(found$outliers), arr.ind = TRUE))
  structure(class = "renyi_reliability", c(found, found$record[c("n", "n_with_gaps", "n_omitted", "alpha")], list(
    flagged = new_frame(list(subject = row_labels(pairs, cells[, 2L]), occasion = colnames(pairs$x)[cells[, 1L]])),
    flagged_subjects = flagged_rows(pairs, found$subject_outliers), classical = classical, pairs = pairs,
    format_version = format_version
  )))
}

#' @export
coef.renyi_reliability <- function(object, ...) estimate_matrix(object, names(reliability_terms))[, "estimate"]

#' @export
confint.renyi_reliability <- function(
    object, parm = names(reliability_terms), level = object$record$confidence_level, ...) {
  no_dots(...)
  check_stored(object$format_version)
  found <- rate(object$pairs, read_level(level, "level"), list(alpha = object$record$wanted_alpha))
  ends <- estimate_matrix(found, names(reliability_terms))[parm, -1L, drop = FALSE]
  `colnames<-`(ends, percent_names(level, "two.sided"))
}

#' @export
as.data.frame.renyi_reliability <- function(x, ...) new_frame(estimate_columns_of(x, names(reliability_terms)))

#' @export
tidy.renyi_reliability <- function(x, ...) as_tidy(as.data.frame(x))

#' @export
print.renyi_reliability <- function(x, digits = 4L, ...) {
  title <- sprintf("%s over %d occasions", reliability_title, ncol(x$weights))
  print_heading(with_tuning(title, x$record$wanted_alpha), data_name(x$pairs))
  print_estimates(x, reliability_terms, digits)
  cells <- list(labels = paste(x$flagged$subject, "at", x$flagged$occasion))
  omitted <- if (x$n_omitted > 0L) sprintf(" (and %s without a rating)", big(x$n_omitted))
  print_notes(c(
    "", "Each ICC is named as by Shrout and Fleiss, and then as by McGraw and Wong.",
    paste0(big(x$n), " subjects, ", big(x$n_with_gaps), " with a gap", omitted, "."),
    if (any(x$outliers)) sprintf("Flagged ratings: %s.", rows_listed(cells, seq_len(nrow(x$flagged)))),
    if (any(x$subject_outliers)) sprintf("Flagged subjects: %s.", rows_listed(x$pairs, which(x$subject_outliers)))
  ))
  print_caveats(x$notes)
  invisible(x)
}
