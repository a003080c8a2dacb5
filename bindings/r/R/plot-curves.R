#' Plot estimates and p-values along alpha
#'
#' Shows how the answers change as the fit grows more robust. A jump marks where outliers lose their hold. Hollow points
#' are minority fits, and triangles are p-values at the simulation's floor.
#'
#' @param x The result of [renyi_fit_path()].
#' @param which The panels to draw. A single one leaves the layout alone, so that it can be added to or placed with
#'   `par(mfrow)`.
#' @param tests The tests whose p-values to draw, each of its usual null hypothesis.
#' @param sig.level Where to draw a line across the p-values.
#' @param ... Passed to [plot.default()].
#' @inheritParams renyi_tests
#' @return Invisibly, a data frame of `alpha`, the estimates, and any p-values drawn.
#' @examples
#' plot(renyi_fit_path(~ Girth + Height, data = trees, alphas = 0:5 / 10))
#' @export
plot.renyi_path <- function(x, ..., which = c("means", "sds", "rho", "p.values"),
                            tests = c("means", "variances", "correlation"), method = "auto", n_resamples = 9999,
                            seed = 0, sig.level = 0.05, threads = NULL, progress = NULL) {
  check_stored(x$format_version)
  frame <- environment()
  which <- vapply(which, read_choice, "", "which", c("means", "sds", "rho", "p.values"))
  tests <- if ("p.values" %in% which) vapply(tests, read_choice, "", "tests", the$test)
  fits <- as.data.frame(x$fits)[order(x$alphas), ]
  options <- read_run(threads, progress, frame)
  results <- lapply(tests, function(test) {
    test_each(fits, read_settings(test, frame), x, for_step(options, match(test, tests), length(tests)))
  })
  if (length(which) > 1L) {
    old <- graphics::par(mfrow = grDevices::n2mfrow(length(which)), mar = c(4.1, 4.1, 2.1, 1.1))
    on.exit(graphics::par(old), add = TRUE)
  }
  marks <- ifelse(fits$status == "ok", 16L, 1L)
  for (panel in which) {
    if (panel == "p.values") {
      curves <- lapply(results, function(result) pmax(result$pvalue, 1e-300))
      floors <- lapply(results, function(result) ifelse(result$at_floor, 6L, marks))
      limits <- range(1, read_level(sig.level, "sig.level"), curves, na.rm = TRUE)
      draw_curves(fits$alpha, curves, floors, list(ylab = "p-value", log = "y", ylim = limits), ...)
      graphics::abline(h = sig.level, lty = 3L)
    } else {
      columns <- switch(panel, means = c("mean_x", "mean_y"), sds = c("sd_x", "sd_y"), rho = "rho")
      label <- switch(panel, means = "mean", sds = "standard deviation", rho = "correlation")
      curves <- stats::setNames(as.list(fits[columns]), variable_names(x)[seq_along(columns)])
      draw_curves(fits$alpha, curves, list(marks), list(ylab = label, ylim = range(curves, na.rm = TRUE)), ...)
    }
  }
  pvalues <- stats::setNames(lapply(results, `[[`, "pvalue"), sprintf("p.%s", tests))
  invisible(new_frame(c(fits[c("alpha", the$params)], pvalues)))
}

# One at a time, so that the null table of each alpha is cached for the next test.
test_each <- function(fits, settings, pairs, options) {
  bind_columns(lapply(seq_len(nrow(fits)), function(i) {
    test_fits(fits[i, ], settings, pairs, for_step(options, i, nrow(fits)))
  }))
}

# An empty plot, in which the caller's arguments outrank the defaults.
open_plot <- function(defaults, ...) {
  do.call(plot, c(list(NA, type = "n"), utils::modifyList(defaults, list(...))), quote = TRUE)
}

draw_curves <- function(alphas, curves, marks, defaults, ...) {
  open_plot(c(defaults, list(xlim = range(alphas), xlab = quote("tuning parameter" ~ alpha))), ...)
  col <- rep_len(colours[c("robust", "classical", "third", "fourth", "outlier")], length(curves))
  Map(function(curve, pch, col, lty) {
    graphics::lines(alphas, curve, type = "o", pch = pch, col = col, lty = lty, cex = 0.8)
  }, curves, marks, col, seq_along(curves))
  if (length(curves) > 1L) {
    graphics::legend(
      "bottom", legend = names(curves), col = col, lty = seq_along(curves), horiz = TRUE, bty = "n", cex = 0.8,
      inset = c(0, 1), xpd = NA, text.width = NA, seg.len = 1.5, x.intersp = 0.5
    )
  }
}

#' Plot a power curve
#'
#' Draws power against the number of pairs, with bars of two Monte Carlo errors.
#'
#' @param x The result of [renyi_power()].
#' @param add Whether to add the curve to the current plot.
#' @param col,lty,pch,lwd The curve's colour, line type, symbol and width.
#' @param ... Passed to [plot.default()].
#' @return `x`, invisibly.
#' @examples
#' curve_at <- function(alpha) {
#'   renyi_power(c(10, 20, 40, 60), c(0.5, 0, 1, 1, 0.5), alpha = alpha,
#'               contamination = "one_sided", fraction = 0.1, n_simulations = 1000)
#' }
#' plot(curve_at(0.2))
#' plot(curve_at(0), add = TRUE, col = "darkorange", lty = 2)
#' @export
plot.renyi_power <- function(x, ..., add = FALSE, col = "#0072B2", lty = 1, pch = 16, lwd = 1.5) {
  curve <- x[order(x$n), ]
  if (!read_flag(add, "add")) {
    open_plot(list(xlim = range(curve$n), ylim = c(0, 1), xlab = "pairs", ylab = "power"), ...)
    graphics::abline(h = 0:5 / 5, col = "grey90")
  }
  margin <- 2 * curve$stderr
  graphics::segments(curve$n, pmax(curve$power - margin, 0), y1 = pmin(curve$power + margin, 1), col = col)
  graphics::lines(curve$n, curve$power, type = "o", col = col, lty = lty, pch = pch, lwd = lwd)
  invisible(x)
}
