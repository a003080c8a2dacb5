# Estimates with their intervals: differences one below another, and means over the conditions.

plot_contrasts <- function(result, level, legend, ...) {
  study <- result$study
  logged <- study$settings$logged
  heights <- study_estimates(result, level)
  classical <- if (result$alpha > 0) study_estimates(result$classical, level)
  titles <- rownames(heights)
  scaled <- if (logged) log else identity
  near <- range(scaled(c(heights, study$margin)), 0, finite = TRUE)
  # A classical estimate that a fill value has carried far off is left beyond the edge.
  others <- Filter(function(end) abs(end - mean(near)) <= 3 * diff(near), scaled(as.double(classical)))
  margins <- graphics::par("mai")
  margins[[2L]] <- min(max(graphics::strwidth(titles, "inches")) + 0.4, graphics::par("fin")[[1L]] / 2)
  before <- graphics::par(mai = margins)
  on.exit(graphics::par(before))
  since <- sprintf(" in the change since %s", study$conditions[study$since + 1L])
  open_plot(list(
    xlim = (if (logged) exp else identity)(range(near, others, finite = TRUE)), ylim = c(length(titles) + 0.6, 0.5),
    yaxt = "n", xlab = paste0(if (logged) "ratio" else "difference", since), ylab = "", log = if (logged) "x" else ""
  ), ...)
  places <- seq_along(titles)
  graphics::axis(2L, places, titles, las = 1L)
  graphics::abline(v = c(as.double(logged), study$margin), lty = c(3L, 2L, 2L))
  edges <- graphics::grconvertX(0:1, "npc")
  draw <- function(values, at, col, lwd, pch) {
    graphics::segments(pmax(values[, 2L], edges[[1L]]), at, pmin(values[, 3L], edges[[2L]]), col = col, lwd = lwd)
    graphics::points(values[, 1L], at, col = col, pch = pch)
  }
  draw(heights, places, colours[["robust"]], 3, 16L)
  if (!is.null(classical)) {
    draw(classical, places + 0.25, colours[["classical"]], 1.5, 15L)
  }
  draw_legend(position = legend, rbind(
    legend_key(sprintf("estimate, %g%% interval", 100 * level), colours[["robust"]], 1L, 3, 16L),
    if (!is.null(classical)) legend_key("classical", colours[["classical"]], 1L, 1.5, 15L),
    if (!is.null(study$margin)) legend_key("margin", "black", 2L)
  ))
}

plot_courses <- function(result, level, legend, ...) {
  study <- result$study
  means <- condition_means(result, level)
  conditions <- conditions_of(study)
  courses <- split(as.data.frame(means), factor(means[["group"]] %||% "mean", unique(means[["group"]] %||% "mean")))
  titles <- study$axes %||% c("", "value")
  open_plot(list(
    xlim = c(0.7, length(conditions) + 0.3), ylim = range(means[c("estimate", "conf.low", "conf.high")], finite = TRUE),
    xaxt = "n", xlab = titles[[1L]], ylab = sprintf("%s: mean and %g%% interval", titles[[2L]], 100 * level),
    log = if (study$settings$logged) "y" else ""
  ), ...)
  graphics::axis(1L, seq_along(conditions), conditions, gap.axis = 0.25)
  count <- length(courses)
  keys <- legend_key(names(courses), rep_len(curve_colours, count), 1L, 2, rep_len(c(16L, 15L, 17L, 18L), count))
  for (i in seq_len(count)) {
    at <- seq_along(conditions) + (i - (count + 1) / 2) * min(0.08, 0.5 / count)
    graphics::segments(at, courses[[i]]$conf.low, y1 = courses[[i]]$conf.high, col = keys$col[[i]], lwd = 1.5)
    graphics::lines(at, courses[[i]]$estimate, type = "o", col = keys$col[[i]], pch = keys$pch[[i]], lwd = 2)
  }
  draw_legend(keys, if (count > 1L) legend)
}
