#' Can one method stand in for the other?
#'
#' The bias, the limits of agreement, the Deming line and Lin's concordance, each with an interval, and classical beside
#' robust. The limits weigh a pair by its difference and the line by its residual, never by its magnitude.
#'
#' Robust limits describe the bulk of the pairs. Read them with `inside`, the share of all pairs that they hold. To show
#' that the bias is small enough not to matter, use [renyi_equivalence_test()].
#'
#' @inheritParams renyi_fit
#' @param subject Where a subject has several pairs, whose each one is. With a formula it is looked for in `data`. The
#'   limits are then for one new pair, and their intervals count subjects. The line, the concordance and the percentile
#'   limits do not allow for replicates, and have no intervals.
#' @param log Whether to analyse the natural logs, as suits errors that grow with the value. The bias and the limits are
#'   then ratios of `x` to `y`. The slope, the intercept, the concordance and `sd` are those of the logs.
#' @param coverage The share of differences that the limits are to hold.
#' @param conf.level The confidence level of the intervals.
#' @param error_ratio For the line: the variance of the error in `x` over that in `y`.
#' @return A list with
#'   \describe{
#'     \item{`bias`, `lower_limit`, `upper_limit`}{Of `x - y`. Each is `c(estimate, low, high)`.}
#'     \item{`slope`, `intercept`, `concordance`}{Likewise. The line is that of `y` on `x`.}
#'     \item{`percentile_limits`}{The points that cut off the tails of all the differences, whatever their shape: a
#'       matrix with a row for each. An end of an interval is infinite where the pairs are too few.}
#'     \item{`repeatability`}{With replicates, a row for `x` and one for `y`: two readings of one subject differ by
#'       less, with the chance `coverage`. It assumes that a subject's true value is the same in all its replicates;
#'       the limits do not.}
#'     \item{`percent`}{With `log = TRUE`, the first three as percentages by which `x` exceeds `y`.}
#'     \item{`inside`, `sd`}{The share of all complete pairs between the limits; the differences' standard deviation.}
#'     \item{`classical`}{A list of all the above at `alpha = 0`.}
#'     \item{`weights`, `outliers`, `flagged`}{What the bias and the limits made of each row, and the names or else
#'       the numbers of the rows that they flagged.}
#'     \item{`line_weights`, `line_outliers`, `line_flagged`}{The same for the line. `set_aside` and
#'       `line_set_aside` are older names of the last.}
#'     \item{`n_subjects`, `flagged_subjects`}{With replicates: the subjects, and those whose mean difference is
#'       flagged. All their rows are flagged too. Any other flagged row is far from its subject's others, and has no
#'       weight.}
#'     \item{`n`, `n_omitted`, `alpha`, `line_alpha`, `notes`}{Complete and missing pairs; the tuning parameter used for
#'       the limits and for the line, which ties can lower; and any caveats.}
#'   }
#'   [tidy()] and [as.data.frame()] give a table of the estimates, and grouped data give that table alone. [coef()] and
#'   [confint()] work too.
#' @seealso [renyi_difference_at()], [plot.renyi_agreement()]
#' @examples
#' two <- renyi_draw(60, c(100, 102, 20, 20, 0.99))
#' found <- renyi_agreement(two$x, replace(two$y, 7, 250))
#' found
#' tidy(found)
#' @export
renyi_agreement <- function(
    x, y, ..., subject = NULL, alpha = 0.2, log = FALSE, coverage = 0.95, conf.level = 0.95, error_ratio = 1,
    data = NULL, subset = NULL, na.action = getOption("na.action"), align = FALSE, threads = NULL, progress = NULL) {
  no_dots(...)
  settings <- list(
    coverage = read_level(coverage, "coverage"), confidence_level = read_level(conf.level, "conf.level"),
    error_ratio = read_numbers(error_ratio, "error_ratio", "a single positive, finite number", is_positive),
    logged = read_flag(log, "log")
  )
  options <- read_options(alpha, "robust", threads, progress)
  written <- substitute(list(x, y, subset, subject, NULL))
  source <- if (is.null(written[[5L]])) {
    read_source(x, y, data, subset, written)
  } else {
    labelled_source(x, y, data, subset, subject, NULL, written, "subject", differences = FALSE)
  }
  companion <- if (!is.null(source$companion)) "subject"
  pairs <- read_pairs(source, na.action, log, align, groups = TRUE, companion = companion)
  if (!is.null(pairs$companion)) {
    read_companions(pairs, source, na.action)
  }
  analyse <- function(pairs) new_agreement(pairs, settings, options)
  if (is_grouped(pairs)) by_group(pairs, analyse, agreement_title) else analyse(pairs)
}

agreement_title <- "Agreement of two methods"
agreement_terms <- c("bias", "lower_limit", "upper_limit", "slope", "intercept", "concordance")

new_agreement <- function(pairs, settings, options) {
  pairs <- detached(pairs)
  robust <- .Call(C_agreement, pairs, settings, TRUE, options)
  check_fitted(robust$record, pairs)
  options$alpha <- 0
  classical <- .Call(C_agreement, pairs, settings, FALSE, options)
  flags <- lapply(robust[c("outliers", "line_outliers")], as.logical)
  named <- lapply(flags, flagged_rows, pairs = pairs)
  structure(class = "renyi_agreement", c(
    agreement_estimates(robust$record),
    list(classical = c(agreement_estimates(classical$record), later_estimates(classical$record))),
    lapply(c(robust[c("weights", "line_weights")], flags), stats::setNames, pairs$labels),
    stats::setNames(named, c("set_aside", "line_set_aside")), robust$record[c("n", "n_omitted", "alpha", "line_alpha")],
    list(notes = robust$notes, pairs = pairs, format_version = format_version),
    stats::setNames(named, c("flagged", "line_flagged")), later_estimates(robust$record),
    if (!is.null(pairs$companion)) {
      subjects <- unname(levels(pairs$companion))
      c(robust$record["n_subjects"], list(flagged_subjects = subjects[as.logical(robust$subjects)]))
    }
  ))
}

# With replicates there are more.
terms_of <- function(record) {
  c(agreement_terms, if (isTRUE(record$n_subjects > 0L)) c("repeatability_x", "repeatability_y"))
}

agreement_estimates <- function(record) {
  estimates <- estimates_in(record, agreement_terms)
  c(
    estimates, if (record$logged) list(percent = 100 * (do.call(rbind, estimates[1:3]) - 1)),
    list(inside = if (record$status == "ok") record$n_inside / record$n else NaN, sd = record$sd, record = record)
  )
}

# These go last, so that the older parts keep their places.
later_estimates <- function(record) {
  both <- function(terms, names) `rownames<-`(estimate_matrix(list(record = record), terms), names)
  c(
    list(percentile_limits = both(c("lower_percentile", "upper_percentile"), c("lower", "upper"))),
    if (record$n_subjects > 0L) list(repeatability = both(terms_of(record)[7:8], c("x", "y")))
  )
}

#' What the line says at chosen decision values
#'
#' `renyi_difference_at()` gives each value of `x` minus the `y` that the Deming line expects there; after an analysis
#' of logs, their ratio. `predict()` gives that `y`, in the original units. The intervals are those of the line, not of
#' a new pair.
#'
#' @param object The result of [renyi_agreement()] on one sample.
#' @param x Decision values, in the units of `x`.
#' @param fit `"robust"` or `"classical"`.
#' @param ... Not used.
#' @return A data frame with `x`, `estimate`, `conf.low` and `conf.high`.
#' @examples
#' two <- renyi_draw(200, c(100, 110, 20, 22, 0.999))
#' renyi_difference_at(renyi_agreement(two$x, two$y), c(50, 150))
#' @export
renyi_difference_at <- function(object, x, fit = "robust", ...) {
  no_dots(...)
  line_at(object, x, fit, wants_y = FALSE)
}

#' @rdname renyi_difference_at
#' @export
predict.renyi_agreement <- function(object, x, fit = "robust", ...) {
  no_dots(...)
  line_at(object, x, fit, wants_y = TRUE)
}

line_at <- function(object, x, fit, wants_y) {
  if (!inherits(object, "renyi_agreement")) {
    refuse_value("object", "the result of renyi_agreement() on one sample", object)
  }
  check_stored(object$format_version)
  values <- read_numbers(if (!missing(x)) x, "x", "finite numbers: the decision values", count = NA)
  side <- if (read_choice(fit, "fit", c("robust", "classical")) == "robust") object else object$classical
  found <- .Call(C_agreement_at, side$record, values, wants_y)
  new_frame(list(x = values, estimate = found[1L, ], conf.low = found[2L, ], conf.high = found[3L, ]))
}

#' @export
coef.renyi_agreement <- function(object, ...) estimate_matrix(object, agreement_terms)[, "estimate"]

#' @export
confint.renyi_agreement <- function(object, parm = agreement_terms, level = object$record$confidence_level, ...) {
  no_dots(...)
  check_stored(object$format_version)
  settings <- replace(object$record, "confidence_level", read_level(level, "level"))
  record <- .Call(C_agreement, object$pairs, settings, FALSE, list(alpha = settings$wanted_alpha))$record
  ends <- estimate_matrix(list(record = record), terms_of(record))[parm, -1L, drop = FALSE]
  `colnames<-`(ends, percent_names(level, "two.sided"))
}

#' @export
as.data.frame.renyi_agreement <- function(x, ...) {
  terms <- terms_of(x$record)
  inside <- vapply(sides_of(x), `[[`, 0, "inside", USE.NAMES = FALSE)
  new_frame(c(estimate_columns_of(x, terms), list(inside = rep(inside, each = length(terms)))))
}

#' @export
tidy.renyi_agreement <- function(x, ...) as_tidy(as.data.frame(x))

#' @export
print.renyi_agreement <- function(x, digits = 4L, ...) {
  record <- x$record
  sides <- sides_of(x)
  names <- variable_names(x$pairs["variables"])
  titles <- c(
    paste("bias,", contrast_name(list(log = x$pairs$log))),
    sprintf("%s %g%% limit", c("lower", "upper"), 100 * record$coverage),
    paste("slope,", join(rev(variable_names(list(log = x$pairs$log))), " on ")), agreement_terms[5:6],
    paste("repeatability of", c("x", "y"))
  )
  print_heading(with_tuning(agreement_title, record$wanted_alpha), sprintf("x = %s, y = %s", names[[1L]], names[[2L]]))
  print_estimates(x, stats::setNames(titles[seq_along(terms_of(record))], terms_of(record)), digits)
  print_notes(c(
    "", sprintf("The line has an error ratio of %g.", record$error_ratio),
    percentiles_described(x[["percentile_limits"]]),
    unlist(Map(limits_described, sides, names(sides))), agreement_footer(x), subjects_described(x)
  ))
  print_caveats(x$notes)
  invisible(x)
}

# Format 2 has none.
percentiles_described <- function(limits) {
  if (!is.null(limits)) {
    ends <- ifelse(is.na(limits[, "low"]), "", sprintf(" (%.4g to %.4g)", limits[, "low"], limits[, "high"]))
    sprintf("The percentile limits are %s.", join(sprintf("%.4g%s", limits[, "estimate"], ends), " and "))
  }
}

subjects_described <- function(found) {
  flagged <- found[["flagged_subjects"]]
  listed <- if (length(flagged) > 0L) sprintf(" Flagged: %s.", rows_listed(list(labels = flagged), seq_along(flagged)))
  if (!is.null(flagged)) paste0("The pairs are of ", big(found$n_subjects), " subjects.", listed)
}

limits_described <- function(side, name) {
  of <- sprintf("%+.4g%%", side[["percent"]][, "estimate"])
  c(
    if (side$record$logged) sprintf("The %s bias is %s, with limits of %s and %s.", name, of[[1L]], of[[2L]], of[[3L]]),
    sprintf("The %s limits hold %.1f%% of all %s pairs.", name, 100 * side$inside, big(side$record$n))
  )
}

agreement_footer <- function(found) {
  if (identical(found$outliers, found$line_outliers)) {
    return(footer(found$pairs, found))
  }
  c(
    paste(pairs_counted(found$pairs, found), outliers_listed(found$pairs, found, " for the limits")),
    outliers_listed(found$pairs, list(outliers = found$line_outliers, alpha = found$line_alpha), " for the line")
  )
}
