#' Plot a test
#'
#' A test of means or of equivalence draws the differences in the order of the rows, darker the more they weigh,
#' with the estimate, its interval and the null value or the margin. With `log = TRUE` they are ratios.
#' Any other test draws [its fit][plot.renyi_fit].
#'
#' @param x The result of one of the [renyi_tests] on one sample.
#' @param ... As for [plot.renyi_fit()]. For a test of means, `level` is the confidence level, by default the test's.
#' @return `x`, invisibly.
#' @examples
#' plot(renyi_means_test(extra ~ group | ID, data = sleep))
#' @export
plot.renyi_test <- function(x, ...) {
  if (x$settings$test %in% tests_of_means && is.null(x$restriction)) plot_differences(x, ...) else plot(x$fit, ...)
  invisible(x)
}

plot_differences <- function(test, ..., level = NULL, n_labels = 10, legend = "auto") {
  pairs <- tested_pairs(test)
  weight <- test$weights
  flagged <- test$outliers
  ends <- if (is.null(level)) test$conf.int else structure(confint(test, level = level), conf.level = level)
  estimate <- test$estimate[[1L]]
  ratios <- !is.null(pairs$log)
  difference <- pairs$x - (pairs$y %||% 0)
  distance <- abs(difference - if (ratios) log(estimate) else estimate)
  # A fill value such as 1e30 would squeeze everything else into one line.
  near <- which(distance <= 10 * max(distance[!is.na(weight) & !flagged]))
  shown <- if (ratios) exp(difference) else difference
  null <- test$null.value[is.finite(test$null.value) & (test$null.value > 0 | !ratios)]
  place <- row_numbers(pairs, seq_along(difference))
  open_plot(list(
    xlim = range(place), ylim = range(shown[near], ends[ends > 0 | !ratios], null, finite = TRUE),
    xlab = "pair", ylab = contrast_name(pairs),
    log = if (ratios) "y" else ""
  ), ...)
  band <- band_colour()
  if (!is.null(ends)) {
    edges <- graphics::grconvertY(0:1, "npc")
    inside <- pmin(pmax(ends, min(edges)), max(edges))
    graphics::rect(graphics::grconvertX(0, "npc"), inside[[1L]], graphics::grconvertX(1, "npc"), inside[[2L]],
                   col = band, border = NA)
  }
  lines <- function() {
    col <- c(colours[["robust"]], "black", "black")
    graphics::abline(h = c(estimate, null), col = col, lty = c(1L, 2L, 2L), lwd = c(2, 1, 1))
  }
  keys <- rbind(
    legend_key("estimate", colours[["robust"]], lty = 1L, lwd = 2),
    if (!is.null(ends)) legend_key(sprintf("%g%% interval", 100 * attr(ends, "conf.level")), band, lty = 1L, lwd = 9),
    legend_key(if (length(test$null.value) == 2L) "margin" else "null", "black", lty = 2L)
  )
  marks <- ranked_marks(place, shown, weight, flagged, distance)
  # The lines cross every corner.
  draw_weighted(marks, pairs, lines, keys, if (identical(legend, "auto")) "margin" else legend, n_labels)
}
