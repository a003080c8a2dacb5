#' Plot influence surfaces
#'
#' Draws the influence of a pair, as a surface over its position, with a row of panels for each `alpha`. At 0 the
#' surfaces grow without bound; above 0 they fall back to zero. The defaults are the paper's.
#'
#' @inheritParams renyi_influence
#' @param alphas Values of the tuning parameter.
#' @param which Names of parameters (`"mean_x"`, `"mean_y"`, `"sd_x"`, `"sd_y"`, `"rho"`) and of tests, such as
#'   `"variances"`. A single panel leaves the layout alone.
#' @param reach How many standard deviations from the means the surfaces extend.
#' @param ... Passed to [persp()].
#' @return Invisibly, a list for each panel, row by row: its `x`, `y` and `z`, and the `view` that [trans3d()] needs.
#' @examples
#' renyi_plot_influence(which = c("mean_x", "rho", "variances"))
#' @export
renyi_plot_influence <- function(params = c(1, 2, 1, 1.5, 0.3), alphas = c(0, 0.3),
                                 which = c("mean_x", "mean_y", "sd_x", "sd_y", "rho", "variances"), ..., reach = 6) {
  params <- read_params(params)
  alphas <- read_alphas(alphas)
  which <- vapply(which, read_choice, "", "which", c(the$params, setdiff(the$test, "equivalence")))
  reach <- read_numbers(reach, "reach", "a single positive number", function(value) value > 0 & value < Inf)
  steps <- seq(-reach, reach, length.out = 41L)
  axes <- list(x = params[["mean_x"]] + params[["sd_x"]] * steps, y = params[["mean_y"]] + params[["sd_y"]] * steps)
  if (length(alphas) * length(which) > 1L) {
    old <- graphics::par(mfrow = c(length(alphas), length(which)), mar = c(1.2, 1.6, 3.2, 0.4))
    on.exit(graphics::par(old), add = TRUE)
  }
  panels <- expand.grid(quantity = which, alpha = alphas, stringsAsFactors = FALSE)
  invisible(unname(Map(function(quantity, alpha) {
    surface <- c(axes, list(z = influence_surface(axes, params, alpha, quantity)))
    name <- if (quantity %in% the$test) paste("test of", hypotheses[[quantity]]$title) else quantity
    c(surface, list(view = draw_surface(surface, bquote(atop(.(name), alpha == .(alpha))), ...)))
  }, panels$quantity, panels$alpha)))
}

influence_surface <- function(axes, params, alpha, quantity) {
  x <- matrix(axes$x, length(axes$x), length(axes$y))
  y <- matrix(axes$y, length(axes$x), length(axes$y), byrow = TRUE)
  if (quantity %in% the$test) {
    renyi_wald_influence(x, y, params, alpha, quantity)
  } else {
    renyi_influence(x, y, params, alpha)[, , quantity]
  }
}

draw_surface <- function(surface, title, ...) {
  z <- surface$z
  facets <- (z[-1L, -1L] + z[-nrow(z), -ncol(z)]) / 2
  # A title is centred over the plot and cut off at the edge of the panel, so it must fit within the narrower margin.
  room <- graphics::par("fin")[[1L]] - abs(diff(graphics::par("mai")[c(2L, 4L)]))
  size <- min(graphics::par("cex.main"), 0.9 * room / graphics::strwidth(title, "inches"))
  defaults <- list(
    theta = -35, phi = 25, expand = 0.8, ticktype = "detailed", nticks = 3L, cex.axis = 0.7, lwd = 0.2,
    xlab = "x", ylab = "y", zlab = "", main = title, cex.main = size, border = "grey40",
    col = grDevices::hcl.colors(101L, "Blue-Red 2")[round(51 + 50 * facets / max(abs(z)))]
  )
  do.call(graphics::persp, c(surface, utils::modifyList(defaults, list(...))), quote = TRUE)
}
