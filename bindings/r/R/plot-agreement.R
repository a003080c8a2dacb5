#' Plot a method comparison
#'
#' The Bland-Altman plot shows the differences against the means, with the bias and the limits of agreement. The other
#' shows `y` against `x`, with the Deming line and y = x. Bands are the intervals, and pairs are darker the more they
#' weigh. After an analysis of logs the axes are logarithmic.
#'
#' @param x The result of [renyi_agreement()] on one sample.
#' @param kind `"bland_altman"`, `"line"`, or `"both"` side by side.
#' @param n_labels How many outliers to name.
#' @param legend `"margin"`, a position as for [legend()], or `NULL` for none.
#' @param ... Passed to [plot()].
#' @return `x`, invisibly.
#' @examples
#' two <- renyi_draw(60, c(100, 102, 20, 20, 0.99))
#' plot(renyi_agreement(two$x, replace(two$y, 7, 150)), kind = "both")
#' @export
plot.renyi_agreement <- function(x, ..., kind = "bland_altman", n_labels = 10, legend = "margin") {
  kind <- read_choice(kind, "kind", c("bland_altman", "line", "both"))
  if (kind == "both") {
    before <- graphics::par(mfrow = c(1L, 2L))
    on.exit(graphics::par(before))
  }
  for (draw in list(bland_altman = draw_limits, line = draw_line)[c(kind != "line", kind != "bland_altman")]) {
    drawn <- draw(x, if (x$record$logged) exp else identity, ...)
    draw_weighted(drawn$marks, x$pairs, drawn$lines, drawn$keys, legend, n_labels)
  }
  invisible(x)
}

# Opens the plot and draws its bands. `shown` takes values from the scale of the analysis to that of the data.
draw_limits <- function(found, shown, ...) {
  pairs <- found$pairs
  magnitude <- pairs$x / 2 + pairs$y / 2
  difference <- pairs$x - pairs$y
  heights <- estimate_matrix(found, agreement_terms[1:3])
  classical <- if (found$record$wanted_alpha > 0) estimate_matrix(found$classical, agreement_terms[2:3])[, "estimate"]
  centre <- if (found$record$logged) log(heights[[1L]]) else heights[[1L]]
  reach <- shown(centre + c(-30, 30) * found$sd)
  wanted <- c(shown(difference), heights, classical)
  open_plot(list(
    xlim = shown(magnitude_range(magnitude, found$outliers)),
    ylim = range(wanted[which(wanted >= reach[[1L]] & wanted <= reach[[2L]])]),
    xlab = paste0(if (found$record$logged) "geometric ", "mean of ", data_name(pairs["variables"])),
    ylab = contrast_name(pairs), log = if (found$record$logged) "xy" else ""
  ), ...)
  across <- graphics::grconvertX(0:1, "npc")
  graphics::rect(across[[1L]], heights[, "low"], across[[2L]], heights[, "high"], col = band_colour(), border = NA)
  is_joined <- length(pairs$companion) %in% 1:2000
  lines <- function() {
    graphics::abline(h = shown(0), lty = 3L)
    graphics::abline(h = found[["percentile_limits"]][, "estimate"], col = colours[["third"]], lty = 3L, lwd = 2)
    if (is_joined) {
      join_replicates(pairs$companion, shown(magnitude), shown(difference))
    }
    graphics::abline(h = classical, col = colours[["classical"]], lty = 4L, lwd = 1.5)
    graphics::abline(h = heights[, "estimate"], col = colours[["robust"]], lty = c(1L, 2L, 2L), lwd = 2)
  }
  held <- function(side, name) {
    ends <- sprintf("%.4g to %.4g", side$lower_limit[[1L]], side$upper_limit[[1L]])
    sprintf("%s %s, hold %.1f%% of all", name, ends, 100 * side$inside)
  }
  keys <- rbind(
    legend_key(held(found, sprintf("%g%% limits", 100 * found$record$coverage)), colours[["robust"]], 2L, 2),
    if (!is.null(classical)) legend_key(held(found$classical, "classical"), colours[["classical"]], 4L, 1.5),
    legend_key(sprintf("bias %.4g", heights[[1L]]), colours[["robust"]], 1L, 2), band_key(found),
    if (!is.null(found[["percentile_limits"]])) legend_key("percentile limits", colours[["third"]], 3L, 2),
    if (is_joined) legend_key("one subject's pairs", "grey60", 1L)
  )
  marks <- ranked_marks(shown(magnitude), shown(difference), found$weights, found$outliers, difference - centre)
  list(marks = marks, lines = lines, keys = keys)
}

# A line runs through each subject's pairs, in the order of their differences.
join_replicates <- function(subjects, x, y) {
  rows <- order(subjects, y, na.last = NA)
  from <- which(diff(as.integer(subjects)[rows]) == 0L)
  graphics::segments(x[rows[from]], y[rows[from]], x[rows[from + 1L]], y[rows[from + 1L]], col = "grey60")
}

draw_line <- function(found, shown, ...) {
  pairs <- found$pairs
  ends <- shown(magnitude_range(c(pairs$x, pairs$y), rep(found$line_outliers, 2L)))
  names <- variable_names(pairs["variables"])
  open_plot(list(
    xlim = ends, ylim = ends, xlab = names[[1L]], ylab = names[[2L]], log = if (found$record$logged) "xy" else ""
  ), ...)
  grid <- graphics::grconvertX(seq(0, 1, 0.01), "npc")
  line <- stats::predict(found, grid)
  bounded <- all(is.finite(found$slope))
  if (bounded) {
    graphics::polygon(c(grid, rev(grid)), c(line$conf.low, rev(line$conf.high)), col = band_colour(), border = NA)
  }
  robust <- found$record$wanted_alpha > 0
  lines <- function() {
    graphics::lines(grid, grid, lty = 3L)
    if (robust) {
      graphics::lines(stats::predict(found, grid, "classical")[1:2], col = colours[["classical"]], lty = 4L, lwd = 1.5)
    }
    graphics::lines(grid, line$estimate, col = colours[["robust"]], lwd = 2)
  }
  slopes <- sprintf(c("slope %.4g", "classical slope %.4g"), c(found$slope[[1L]], found$classical$slope[[1L]]))
  keys <- rbind(
    legend_key(slopes[[1L]], colours[["robust"]], 1L, 2),
    if (robust) legend_key(slopes[[2L]], colours[["classical"]], 4L, 1.5),
    legend_key("y = x", "black", 3L), if (bounded) band_key(found)
  )
  residual <- pairs$y - found$intercept[[1L]] - found$slope[[1L]] * pairs$x
  marks <- ranked_marks(shown(pairs$x), shown(pairs$y), found$line_weights, found$line_outliers, residual)
  list(marks = marks, lines = lines, keys = keys)
}

band_key <- function(found) {
  legend_key(sprintf("%g%% interval", 100 * found$record$confidence_level), band_colour(), 1L, 9)
}

# All that is kept, however wide its range, and those outliers that lie within three such ranges of its middle.
magnitude_range <- function(values, flagged) {
  kept <- range(values[!flagged], na.rm = TRUE)
  range(values[which(abs(values - mean(kept)) <= 3 * diff(kept))])
}
