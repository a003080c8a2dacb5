#' Plot the pairs, shaded by their weights
#'
#' Draws the pairs, darker the more they weigh, with the ellipses of the classical and the robust fit. Outliers are
#' crosses, and the furthest are labelled. One too far away to show without losing the rest is a triangle at the edge.
#' Above 20,000 pairs the others are drawn as cells, more opaque where they are denser. The plot keeps the data's
#' coordinates, so that [abline()] and the like can add to it.
#'
#' @param x The result of [renyi_fit()] on one sample. A test, a comparison or a selection of alpha plots its fit.
#' @param level The share of the fitted distribution inside each ellipse.
#' @param n_labels The most outliers to label.
#' @param legend Where to put the legend, as for [legend()]; `"auto"` for an empty corner, or failing that the top
#'   margin; or `NULL` for none.
#' @param xlim,ylim,xlab,ylab,... Passed to [plot.default()].
#' @return `x`, invisibly.
#' @examplesIf requireNamespace("MASS", quietly = TRUE)
#' plot(renyi_fit(~ log(body) + log(brain), data = MASS::Animals))
#' @export
plot.renyi_fit <- function(x, ..., level = 0.95, n_labels = 10, legend = "auto", xlim = NULL, ylim = NULL,
                           xlab = NULL, ylab = NULL) {
  fit <- read_fit(x)
  radius <- sqrt(stats::qchisq(read_level(level, "level"), 2L))
  n_labels <- read_whole(n_labels, "n_labels", "rows", least = 0)
  ellipses <- list(classical = ellipse(classical_record(fit), radius), robust = ellipse(fit, radius))
  weight <- x$weights
  outliers <- which(x$outliers)
  bulk <- which(!is.na(weight) & !x$outliers)
  names <- variable_names(fit)
  plot(
    NA, type = "n", xlim = xlim %||% view_range(fit, ellipses, "x", weight), xlab = xlab %||% names[[1L]],
    ylim = ylim %||% view_range(fit, ellipses, "y", weight), ylab = ylab %||% names[[2L]], ...
  )
  if (length(bulk) > 20000L) {
    draw_cells(fit$x[bulk], fit$y[bulk], weight[bulk])
  } else {
    dense <- length(bulk) > 500L
    graphics::points(
      fit$x[bulk], fit$y[bulk], pch = 21L, bg = shade(weight[bulk]), col = if (dense) NA else "grey30",
      cex = if (dense) 0.6 else 1.1
    )
  }
  graphics::lines(ellipses$classical, col = colours[["classical"]], lty = 2L, lwd = 2)
  graphics::lines(ellipses$robust, col = colours[["robust"]], lwd = 2)
  if (!is.null(legend)) {
    draw_fit_legend(fit, legend, level)
  }
  draw_outliers(fit, outliers[order(-x$distances[outliers])], n_labels)
  invisible(x)
}

#' @export
plot.renyi_test <- function(x, ...) {
  plot(x$fit, ...)
  invisible(x)
}

#' @export
plot.renyi_comparison <- plot.renyi_test

#' @export
plot.renyi_selection <- plot.renyi_test

# From the Okabe-Ito palette, which colour-blind readers can tell apart.
colours <- c(robust = "#0072B2", classical = "#E69F00", outlier = "#D55E00", third = "#009E73", fourth = "#CC79A7")

shade <- function(weight, opacity = 1) grDevices::grey(0.95 - 0.85 * weight, opacity)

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

# Positions as fractions of the plot's width and height.
to_view <- function(x, y) list(x = graphics::grconvertX(x, to = "npc"), y = graphics::grconvertY(y, to = "npc"))

cell_of <- function(view, cells) floor(view$x * cells) * cells + floor(view$y * cells)

draw_cells <- function(x, y, weight, cells = 160L) {
  view <- to_view(x, y)
  inside <- which(view$x >= 0 & view$x < 1 & view$y >= 0 & view$y < 1)
  if (length(inside) == 0L) {
    return(invisible())
  }
  sums <- rowsum(cbind(1, weight[inside]), as.integer(cell_of(view, cells)[inside]))
  # One image, since a device rounds separate rectangles to pixels one by one and can leave white lines between them.
  image <- matrix(NA_character_, cells, cells)
  opacity <- 0.5 + 0.5 * log1p(sums[, 1L]) / log1p(max(sums[, 1L]))
  image[as.integer(rownames(sums)) + 1L] <- shade(sums[, 2L] / sums[, 1L], opacity)
  across <- graphics::grconvertX(0:1, "npc")
  up <- graphics::grconvertY(0:1, "npc")
  graphics::rasterImage(image[cells:1, ], across[[1L]], up[[1L]], across[[2L]], up[[2L]], interpolate = FALSE)
}

# `rows` has the furthest first. Of those that would hide one another, only that one is drawn.
draw_outliers <- function(fit, rows, n_labels) {
  if (length(rows) == 0L) {
    return(invisible())
  }
  true <- to_view(fit$x[rows], fit$y[rows])
  beyond <- !(is_fraction(true$x) & is_fraction(true$y))
  view <- lapply(true, function(at) ifelse(beyond, pmin(pmax(at, 0.02), 0.98), at))
  x <- graphics::grconvertX(view$x, "npc")
  y <- graphics::grconvertY(view$y, "npc")
  shown <- !duplicated(cell_of(view, 300L))
  graphics::points(
    x[shown], y[shown], pch = ifelse(beyond[shown], 17L, 4L), col = colours[["outlier"]],
    cex = if (length(rows) > 200L) 0.3 else 1, lwd = if (length(rows) > 200L) 1 else 2
  )
  label_points(view, row_labels(fit, utils::head(rows, n_labels)))
}

# Each label goes on the first side of its point where it stays in the plot and covers no earlier label.
label_points <- function(view, labels, cex = 0.8) {
  taken <- matrix(numeric(), 0L, 4L)
  for (i in seq_along(labels)) {
    size <- c(graphics::strwidth(labels[[i]], "inches", cex), graphics::strheight("X", "inches", cex))
    half <- (size + 0.04) / 2 / graphics::par("pin")
    for (side in list(c(1, 0), c(-1, 0), c(0, 1), c(0, -1))) {
      centre <- c(view$x[[i]], view$y[[i]]) + side * (half + 0.06 / graphics::par("pin"))
      box <- c(centre - half, centre + half)
      overlaps <- taken[, 1L] < box[[3L]] & taken[, 3L] > box[[1L]] & taken[, 2L] < box[[4L]] & taken[, 4L] > box[[2L]]
      if (all(is_fraction(box)) && !any(overlaps)) {
        graphics::text(
          graphics::grconvertX(centre[[1L]], "npc"), graphics::grconvertY(centre[[2L]], "npc"), labels[[i]],
          cex = cex
        )
        taken <- rbind(taken, box)
        break
      }
    }
  }
}

# How many pairs a box of this size, in fractions of the plot, would cover in each corner.
pairs_in_corners <- function(fit, size) {
  view <- to_view(fit$x, fit$y)
  left <- view$x < size[[1L]]
  right <- view$x > 1 - size[[1L]]
  bottom <- view$y < size[[2L]]
  top <- view$y > 1 - size[[2L]]
  count <- function(across, up) sum(across & up, na.rm = TRUE)
  c(
    topleft = count(left, top), bottomright = count(right, bottom),
    topright = count(right, top), bottomleft = count(left, bottom)
  )
}

draw_fit_legend <- function(fit, position, level) {
  labels <- c(
    sprintf("robust %g%% (tuning %g)", 100 * level, fit$alpha), sprintf("classical %g%%", 100 * level),
    "weight 1", "weight 0.3", "outlier"
  )
  key <- function(position, ..., cex = 0.8, inset = 0.01, bg = "#FFFFFFCC") {
    graphics::legend(
      position, legend = labels, lty = c(1L, 2L, NA, NA, NA), lwd = c(2, 2, 1, 1, 2), pch = c(NA, NA, 21L, 21L, 4L),
      col = c(colours[c("robust", "classical")], "grey30", "grey30", colours[["outlier"]]),
      pt.bg = c(NA, NA, shade(c(1, 0.3)), NA), bg = bg, box.col = NA, cex = cex, inset = inset, ...
    )
  }
  if (!identical(position, "auto")) {
    return(key(position))
  }
  size <- function(...) abs(unlist(key("top", ..., plot = FALSE)$rect[c("w", "h")]) / diff(graphics::par("usr"))[-2L])
  covered <- pairs_in_corners(fit, size() + 0.02)
  if (min(covered) == 0L || graphics::par("mar")[[3L]] < 1.5) {
    return(key(names(which.min(covered))))
  }
  labels <- paste0(labels, "   ")
  cex <- 0.8 / max(1, size(horiz = TRUE, text.width = NA)[[1L]])
  key("bottom", horiz = TRUE, text.width = NA, cex = cex, inset = c(0, 1), bg = NA, xpd = NA)
}
