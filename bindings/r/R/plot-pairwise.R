#' Plot the tests of every pair of columns
#'
#' Draws a cell for each pair, with `x` in the row and `y` in the column. Its colour is the robust correlation for a
#' test of correlation, and otherwise the test's statistic. Up to 15 columns, each cell shows its estimate. A star marks
#' a pair whose adjusted p-value is significant, and a pair without a result is grey.
#'
#' @param x The result of [renyi_pairwise()].
#' @param adjustment `"holm"` or `"bh"`.
#' @param sig.level The significance level for the stars.
#' @param ... Passed to [plot.default()].
#' @return `x`, invisibly.
#' @examples
#' plot(renyi_pairwise(swiss))
#' @export
plot.renyi_pairwise <- function(x, ..., adjustment = "holm", sig.level = 0.05) {
  table <- x$table
  adjusted <- table[[paste0("p.", read_choice(adjustment, "adjustment", c("holm", "bh")))]]
  starred <- !is.na(adjusted) & adjusted <= read_level(sig.level, "sig.level")
  names <- colnames(x$correlation)
  last <- length(names) - 1L
  cells <- column_pairs(length(names))
  across <- cells$second - 1L
  up <- last + 1L - cells$first

  correlates <- x$test == "correlation"
  value <- if (correlates) table$estimate else table$statistic
  most <- if (correlates) 1 else max(abs(value[is.finite(value)]), 1)
  open_plot(list(xlim = c(0.5, last + 0.5), ylim = c(0.5, last + 0.5), xlab = "", ylab = "", axes = FALSE), ...)
  image <- matrix(NA_character_, last, last)
  image[cbind(cells$first, across)] <- ifelse(is.na(value), "grey80", diverging(value / most))
  graphics::rasterImage(image, 0.5, 0.5, last + 0.5, last + 0.5, interpolate = FALSE)
  rows <- unique(round(seq(1L, last, length.out = min(last, 30L))))
  crowded <- max(graphics::strwidth(names[-1L], cex = 0.8)) > 0.95
  graphics::text(
    rows, last + 0.5 + graphics::strheight("X") / 2, names[rows + 1L], cex = 0.8, xpd = NA,
    srt = if (crowded) min(25 + 2 * last, 90) else 0, adj = if (crowded) c(0, 0.5) else c(0.5, 0)
  )
  if (last < 15L) {
    shown <- if (!is.null(table[["estimate"]])) ifelse(is.na(value), "", as.character(signif(table$estimate, 2L)))
    graphics::text(across, up, paste0(shown, ifelse(starred, "*", "")), cex = min(0.9, 8 / last))
  } else {
    graphics::points(across[starred], up[starred], pch = 8L, cex = min(0.8, 25 / last))
  }
  graphics::text(rows - 0.5, last + 1L - rows, names[rows], pos = 2L, offset = 0.2, cex = 0.8, xpd = NA)
  draw_pairwise_legend(value, most, correlates, sprintf("p.%s <= %g", adjustment, sig.level))
  invisible(x)
}

draw_pairwise_legend <- function(value, most, correlates, star) {
  steps <- c(1, 0.5, 0, if (correlates || any(value < 0, na.rm = TRUE)) c(-0.5, -1))
  keys <- rbind(
    legend_key(paste(if (correlates) "correlation" else "statistic", signif(steps * most, 2L)), "grey30", pch = 22L,
               bg = diverging(steps)),
    if (anyNA(value)) legend_key("no result", "grey30", pch = 22L, bg = "grey80"),
    legend_key(star, "black", pch = 8L)
  )
  legend_at(keys, "topleft", ncol = 3L, pt.cex = ifelse(keys$pch == 22L, 1.8, 0.7), inset = c(0, 1), bg = NA, xpd = NA)
}

# For values from -1 to 1. The darkest shades are left out, so that black text can be read on any.
diverging <- function(value) grDevices::hcl.colors(101L, "Blue-Red 3")[round(51 + 30 * pmin(pmax(value, -1), 1))]
