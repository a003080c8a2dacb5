#' Plot a study
#'
#' `"subjects"` draws a line for each subject, with the groups side by side. For a change or a crossover the lines run
#' from `y` to `x`, unless numbers in their names put `x` first, and each group's estimated change is drawn from its
#' median on the left. For repeated measures without groups, the estimates are the contrasts with the baseline, or else
#' with the first condition, drawn from its median. A cross marks what was flagged, and a triangle a value too far away
#' to show. A stretch that several subjects share is wider. Of more than 500 subjects, evenly spaced ones are drawn.
#'
#' `"differences"` draws the contrasts, or a crossover's two effects, beside the classical ones. `"means"`, for repeated
#' measures, draws each group's course over the conditions.
#'
#' @param x The result of [renyi_change_test()], [renyi_crossover_test()] or [renyi_repeated_test()].
#' @param kind `"subjects"`, `"differences"` or `"means"`. The default is the first, but for repeated measures in groups
#'   the last.
#' @param level The confidence level of the intervals, by default the test's.
#' @param n_labels How many flagged subjects to name.
#' @param legend Where to put the legend, as for [legend()]; `"margin"`; or `NULL` for none.
#' @param ... Passed to [plot.default()].
#' @return `x`, invisibly.
#' @examples
#' plot(renyi_repeated_test(circumference ~ age | Tree, data = Orange))
#' @export
plot.renyi_study <- function(x, ..., kind = NULL, level = NULL, n_labels = 10, legend = "margin") {
  study <- x$study
  level <- read_level(level %||% study$settings$confidence_level, "level")
  kinds <- c("subjects", "differences", if (kind_of(study) == "repeated") "means")
  switch(read_choice(kind %||% kinds[[if (is.null(study$conditions)) 1L else 3L]], "kind", kinds),
    subjects = plot_subjects(x, level, read_whole(n_labels, "n_labels", "rows", least = 0), legend, ...),
    differences = plot_contrasts(x, level, legend, ...),
    means = plot_courses(x, level, legend, ...)
  )
  invisible(x)
}

plot_subjects <- function(result, level, n_labels, legend, ...) {
  study <- result$study
  found <- retest_study(result, level, weighs = TRUE)
  panels <- if (kind_of(study) != "repeated") {
    group_panels(study, found)
  } else if (has_groups(study)) {
    course_panels(study, found, condition_means(result, level))
  } else {
    list(condition_panel(study, found))
  }
  ticks <- colnames(panels[[1L]]$values)
  places <- outer(seq_along(ticks), (length(ticks) - 0.3) * (seq_along(panels) - 1L), `+`)
  heights <- lapply(panels, function(panel) {
    panel$heights + if (is.null(panel$start)) 0 else stats::median(panel$values[, panel$start], na.rm = TRUE)
  })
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
  drawn <- bind_columns(Map(draw_subjects, panels, heights, asplit(places, 2L), list(shown)))
  estimate <- if (is.null(panels[[1L]]$start)) "mean" else "change, drawn from the median"
  taken <- draw_legend(position = legend, rbind(
    legend_key(if (any(drawn$some)) "some of the subjects" else "subject", "grey60", lty = 1L),
    if (any(drawn$alike)) legend_key("several alike", "grey60", 1L, 3),
    legend_key(sprintf("%s, %g%% interval", estimate, 100 * level), colours[["robust"]], 1L, 2, 16L),
    outlier_keys(drawn$beyond)
  ))
  furthest <- order(-drawn$distance)
  named <- utils::head(furthest[drawn$flagged[furthest] & !duplicated(drawn$row[furthest])], n_labels)
  marks <- c(named, setdiff(furthest, named))
  label_points(to_view(drawn$x[marks], drawn$y[marks]), row_labels(study$pairs, drawn$row[named]), taken)
}

# A panel has the `values` and `flagged` of some `rows`, subjects by visits; and `heights`, visits by estimate, low and
# high: the changes from the visit `start`, or without one the means. All are on the scale that was analysed.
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
    list(values = values[rows, ], flagged = flagged, rows = rows, start = 1L, heights = rbind(0, changes[group, ]))
  })
}

course_panels <- function(study, found, means) {
  values <- structure(study$pairs$x, dimnames = list(NULL, study$conditions))
  flagged <- array(as.logical(found$outliers), dim(values))
  heights <- (if (study$settings$logged) log else identity)(as.matrix(means[c("estimate", "conf.low", "conf.high")]))
  lapply(study$names, function(group) {
    rows <- which(study$pairs$companion == group)
    list(values = values[rows, ], flagged = flagged[rows, ], rows = rows, heights = heights[means$group == group, ])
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
  list(values = values, flagged = flagged, rows = seq_len(nrow(values)), start = start, heights = changes)
}

contrast_heights <- function(rows, study) if (study$settings$logged) log(with_ends(rows)) else with_ends(rows)

# A fill value such as 1e30 would squeeze everything else into one line.
subject_range <- function(panels, heights) {
  values <- unlist(lapply(panels, `[[`, "values"))
  estimated <- range(heights, finite = TRUE)
  reach <- 15 * max(stats::IQR(values, na.rm = TRUE), diff(estimated))
  range(values[which(abs(values - stats::median(values, na.rm = TRUE)) <= reach)], estimated)
}

# Returns the marks that it drew, and whether it left out `some` subjects or drew several `alike`.
draw_subjects <- function(panel, heights, at, shown, most = 500L) {
  values <- shown(panel$values)
  # Each line bridges a gap.
  path <- t(values[seq(1L, nrow(values), ceiling(nrow(values) / most)), , drop = FALSE])
  seen <- which(!is.na(path))
  from <- seen[which(diff(col(path)[seen]) == 0L)]
  to <- seen[match(from, seen) + 1L]
  ties <- tied(row(path)[from], path[from], row(path)[to], path[to])
  graphics::segments(
    at[row(path)[from[ties$first]]], path[from[ties$first]], at[row(path)[to[ties$first]]], path[to[ties$first]],
    col = "#999999B0", lwd = pmin(sqrt(ties$count), 8)
  )
  graphics::points(at[row(path)[seen]], path[seen], col = "#999999B0", pch = 16L, cex = 0.4)
  edges <- range(graphics::grconvertY(0:1, "npc"))
  beyond <- !is.na(values) & (values < edges[[1L]] | values > edges[[2L]])
  marked <- beyond | panel$flagged
  marks <- list(
    x = at[col(values)[marked]], y = pmin(pmax(values[marked], edges[[1L]]), edges[[2L]]), beyond = beyond[marked],
    flagged = panel$flagged[marked], row = panel$rows[row(values)[marked]],
    distance = abs(panel$values[marked] - stats::median(panel$values, na.rm = TRUE))
  )
  graphics::points(marks$x, marks$y, pch = ifelse(marks$beyond, 17L, 4L), col = colours[["outlier"]], lwd = 2, xpd = NA)
  graphics::segments(at, shown(heights[, 2L]), y1 = shown(heights[, 3L]), col = colours[["robust"]], lwd = 3)
  graphics::lines(at, shown(heights[, 1L]), type = "o", col = colours[["robust"]], pch = 16L, lwd = 2.5)
  c(marks, list(some = nrow(values) > most, alike = any(ties$count > 1L)))
}
