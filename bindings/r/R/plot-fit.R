#' Plot the pairs, shaded by their weights
#'
#' Draws the pairs, darker the more they weigh, with the ellipses of the classical and the robust fit. Outliers are
#' crosses, and the furthest are labelled where there is room. One too far away to show without losing the rest is a
#' triangle at the edge. Above 20,000 pairs the others are drawn as cells, more opaque where they are denser. The plot
#' keeps the data's coordinates, so that [abline()] and the like can add to it.
#'
#' @param x The result of [renyi_fit()] on one sample. A comparison, a selection of alpha, or a test other than that of
#'   [means][plot.renyi_test] plots its fit.
#' @param level The share of the fitted distribution inside each ellipse.
#' @param n_labels The most outliers to label.
#' @param legend Where to put the legend, as for [legend()]; `"auto"` for an empty corner, or failing that the top
#'   margin; or `NULL` for none.
#' @param identity Whether to draw the line y = x. `NULL` draws it when the columns are alike: their standard deviations
#'   are within a factor of 3, and their means within 3 standard deviations.
#' @param xlim,ylim,xlab,ylab,... Passed to [plot.default()].
#' @return `x`, invisibly.
#' @examplesIf requireNamespace("MASS", quietly = TRUE)
#' plot(renyi_fit(~ log(body) + log(brain), data = MASS::Animals))
#' @export
plot.renyi_fit <- function(x, ..., level = 0.95, n_labels = 10, legend = "auto", xlim = NULL, ylim = NULL,
                           xlab = NULL, ylab = NULL, identity = NULL) {
  fit <- read_fit(x)
  radius <- sqrt(stats::qchisq(read_level(level, "level"), 2L))
  identity <- read_flag(identity %||% are_alike(fit$params), "identity")
  ellipses <- list(classical = ellipse(classical_record(fit), radius), robust = ellipse(fit, radius))
  weight <- x$weights
  names <- variable_names(fit)
  plot(
    NA, type = "n", xlim = xlim %||% view_range(fit, ellipses, "x", weight), xlab = xlab %||% names[[1L]],
    ylim = ylim %||% view_range(fit, ellipses, "y", weight), ylab = ylab %||% names[[2L]], ...
  )
  keys <- rbind(
    legend_key(sprintf("robust %g%% (tuning %g)", 100 * level, fit$alpha), colours[["robust"]], lty = 1L, lwd = 2),
    legend_key(sprintf("classical %g%%", 100 * level), colours[["classical"]], lty = 2L, lwd = 2),
    if (identity) legend_key("y = x", "grey40", lty = 3L)
  )
  lines <- function() {
    if (identity) {
      graphics::abline(0, 1, col = "grey40", lty = 3L)
    }
    graphics::lines(ellipses$classical, col = colours[["classical"]], lty = 2L, lwd = 2)
    graphics::lines(ellipses$robust, col = colours[["robust"]], lwd = 2)
  }
  outliers <- which(x$outliers)
  marks <- list(x = fit$x, y = fit$y, weight = weight, outliers = outliers[order(-x$distances[outliers])])
  draw_weighted(marks, fit, lines, keys, legend, n_labels)
  invisible(x)
}

#' @export
plot.renyi_comparison <- function(x, ...) {
  plot(x$fit %||% x$means, ...)
  invisible(x)
}

#' @export
plot.renyi_selection <- plot.renyi_comparison

are_alike <- function(params) {
  sds <- params[c("sd_x", "sd_y")]
  max(sds) <= 3 * min(sds) && abs(params[["mean_x"]] - params[["mean_y"]]) <= 3 * max(sds)
}

ellipse <- function(fit, radius) {
  angle <- seq(0, 2 * pi, length.out = 181L)
  p <- as.list(fit$params)
  list(
    x = p$mean_x + radius * p$sd_x * cos(angle),
    y = p$mean_y + radius * (p$rho * p$sd_y * cos(angle) + fit$residual_sd * sin(angle))
  )
}

# A fill value such as 1e30 would squeeze everything else into one dot, so the view ends at 40 robust deviations.
view_range <- function(fit, ellipses, axis, weight) {
  reach <- fit$params[[paste0("mean_", axis)]] + c(-40, 40) * fit$params[[paste0("sd_", axis)]]
  values <- fit[[axis]][!is.na(weight)]
  near <- values >= reach[[1L]] & values <= reach[[2L]]
  range(values[near], ellipses$robust[[axis]], if (all(near)) ellipses$classical[[axis]], finite = TRUE)
}
