#' Plot the subjects' lines with the estimated changes
#'
#' Draws a line for each subject. For [renyi_change_test()] the groups stand side by side. The lines run from `y` to
#' `x`, unless numbers in their names put `x` first, and each group's estimated change starts at its median on the left.
#' For [renyi_repeated_test()] the estimates are the contrasts with the baseline, or else with the first condition, and
#' start at its median. A cross marks a change that was flagged, and a triangle a value too far away to show. Of more
#' than 500 subjects, evenly spaced ones are drawn.
#'
#' @param x The result of [renyi_change_test()] or [renyi_repeated_test()].
#' @param level The level of the intervals, by default the test's.
#' @param legend Where to put the legend, as for [legend()]; `"margin"`; or `NULL` for none.
#' @param ... Passed to [plot.default()].
#' @return `x`, invisibly.
#' @examples
#' plot(renyi_repeated_test(circumference ~ age | Tree, data = Orange))
#' @export
plot.renyi_study <- function(x, ..., level = NULL, legend = "margin") {
  study <- x$study
  level <- read_level(level %||% study$settings$confidence_level, "level")
  found <- retest_study(x, level, weighs = TRUE)
  panels <- if (has_groups(study)) group_panels(study, found) else list(condition_panel(study, found))
  ticks <- colnames(panels[[1L]]$values)
  places <- outer(seq_along(ticks), (length(ticks) - 0.3) * (seq_along(panels) - 1L), `+`)
  heights <- lapply(panels, function(panel) stats::median(panel$values[, panel$start], na.rm = TRUE) + panel$changes)
  shown <- if (study$settings$logged) exp else identity
  titles <- study$axes %||% c("", "value")
  open_plot(list(
    xlim = range(places) + c(-0.2, 0.2), ylim = shown(subject_range(panels, heights)), xaxt = "n", xlab = titles[[1L]],
    ylab = titles[[2L]], log = if (study$settings$logged) "y" else ""
  ), ...)
  graphics::axis(1L, places, rep(ticks, length(panels)), gap.axis = 0.25, cex.axis = 0.85)
  if (has_groups(study)) {
    graphics::mtext(study$names, 1L, line = 2.2, at = colMeans(places), font = 2L, cex = graphics::par("cex"))
  }
  drawn <- Reduce(`|`, Map(draw_subjects, panels, heights, asplit(places, 2L), list(shown)))
  draw_legend(position = legend, rbind(
    legend_key(if (drawn[["some"]]) "some of the subjects" else "subject", "grey60", lty = 1L),
    legend_key(sprintf("estimated change, %g%% interval", 100 * level), colours[["robust"]], 1L, 2, 16L),
    if (drawn[["flagged"]]) legend_key("flagged change", colours[["outlier"]], lwd = 2, pch = 4L),
    if (drawn[["beyond"]]) legend_key("beyond the edge", colours[["outlier"]], pch = 17L)
  ))
  invisible(x)
}

# A panel has `values` and `flagged`, subjects by visits; and `changes` from the visit `start`, visits by estimate, low
# and high. All are on the scale that was analysed.
group_panels <- function(study, found) {
  pairs <- study$pairs
  values <- structure(cbind(pairs$y %||% 0, pairs$x), dimnames = list(NULL, visit_names(study)))
  changes <- contrast_heights(found$changes, study)
  times <- as.numeric(sub("^\\D*(\\d+([.]\\d+)?)?.*$", "\\1", colnames(values)))
  if (isTRUE(times[[1L]] > times[[2L]])) {
    values <- values[, 2:1]
    changes <- -changes
  }
  lapply(seq_along(study$names), function(group) {
    rows <- which(as.integer(pairs$companion) == group & !is.na(found$weights))
    flagged <- cbind(FALSE, as.logical(found$outliers[rows]))
    list(values = values[rows, ], flagged = flagged, start = 1L, changes = rbind(0, changes[group, ]))
  })
}

# Those of y and x. Of "weight (visit after)" from a long table, the titles of the axes leave only "after" to say.
visit_names <- function(study) {
  names <- rev(variable_names(study$pairs["variables"]))
  if (!is.null(study$axes)) {
    names <- substring(names, sum(nchar(study$axes)) + 4L, nchar(names) - 1L)
  }
  if (length(names) == 2L) names else c("", "change")
}

condition_panel <- function(study, found) {
  start <- study$settings$baseline + 1L
  rows <- which(found$contrasts$x + 1L == start | found$contrasts$y + 1L == start)
  values <- structure(study$pairs$x, dimnames = list(NULL, study$names))
  flagged <- array(FALSE, dim(values))
  flagged[, -start] <- matrix(as.logical(found$outliers), nrow(values))[, rows]
  changes <- matrix(0, ncol(values), 3L)
  changes[-start, ] <- contrast_heights(found$contrasts, study)[rows, ] * if (study$settings$has_baseline) 1 else -1
  list(values = values, flagged = flagged, start = start, changes = changes)
}

contrast_heights <- function(rows, study) {
  heights <- cbind(rows$estimate, rows$confidence_low, rows$confidence_high)
  if (study$settings$logged) log(heights) else heights
}

# A fill value such as 1e30 would squeeze everything else into one line.
subject_range <- function(panels, heights) {
  values <- unlist(lapply(panels, `[[`, "values"))
  estimated <- range(heights, finite = TRUE)
  reach <- 15 * max(stats::IQR(values, na.rm = TRUE), diff(estimated))
  range(values[which(abs(values - stats::median(values, na.rm = TRUE)) <= reach)], estimated)
}

# Returns which of the things that the legend may explain were drawn.
draw_subjects <- function(panel, heights, at, shown, most = 500L) {
  values <- shown(panel$values)
  # One path for all subjects, which bridges a gap and breaks after each subject.
  path <- rbind(t(values[seq(1L, nrow(values), ceiling(nrow(values) / most)), , drop = FALSE]), NA)
  kept <- !is.na(path) | row(path) == nrow(path)
  graphics::lines(c(at, NA)[row(path)[kept]], path[kept], type = "o", col = "#999999B0", pch = 16L, cex = 0.4)
  edges <- range(graphics::grconvertY(0:1, "npc"))
  beyond <- !is.na(values) & (values < edges[[1L]] | values > edges[[2L]])
  marked <- beyond | panel$flagged
  graphics::points(
    at[col(values)[marked]], pmin(pmax(values[marked], edges[[1L]]), edges[[2L]]),
    pch = ifelse(beyond[marked], 17L, 4L), col = colours[["outlier"]], lwd = 2, xpd = NA
  )
  graphics::segments(at, shown(heights[, 2L]), y1 = shown(heights[, 3L]), col = colours[["robust"]], lwd = 3)
  graphics::lines(at, shown(heights[, 1L]), type = "o", col = colours[["robust"]], pch = 16L, lwd = 2.5)
  c(some = nrow(values) > most, flagged = any(marked & !beyond), beyond = any(beyond))
}
