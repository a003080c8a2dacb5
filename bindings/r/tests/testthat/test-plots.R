# Draws on a scratch device, and returns the arguments of each graphics primitive, grouped by its name.
record <- function(code) {
  withr::local_pdf(NULL)
  dev.control("enable")
  force(code)
  steps <- lapply(recordPlot()[[1]], function(step) as.list(step[[2]]))
  split(lapply(steps, `[`, -1), vapply(steps, function(step) if (is.list(step[[1]])) step[[1]]$name else "other", ""))
}

drawn_xy <- function(drawing, type) lapply(Filter(function(call) call[[2]] == type, drawing$C_plotXY), `[[`, 1)

labels_in <- function(drawing) unlist(lapply(drawing$C_text, `[[`, 2))

test_that("the plot of a fit has the pairs, both ellipses and the outliers' names", {
  animals <- log(MASS::Animals)
  fit <- renyi_fit(animals)
  drawing <- record(plot(fit, legend = NULL, level = 0.9))
  expect_setequal(labels_in(drawing), c("Dipliodocus", "Triceratops", "Brachiosaurus"))
  expect_equal(sort(unlist(lapply(drawn_xy(drawing, "p"), `[[`, "x"))), sort(animals$body))
  ellipses <- lapply(drawn_xy(drawing, "l"), function(line) cbind(line$x, line$y))
  boundary <- qchisq(c(0.9, 0.9), 2)
  robust <- cov.wt(animals, weights(fit), method = "ML")
  expect_close(range(mahalanobis(ellipses[[1]], colMeans(animals), cov(animals) * 27 / 28)), boundary, 1e-7)
  expect_close(range(mahalanobis(ellipses[[2]], robust$center, 1.2 * robust$cov)), boundary, 1e-6)
})

test_that("a fill value is marked at the edge and does not squeeze the rest", {
  drawing <- record({
    plot(renyi_means_test(c(x, 1e30, NA), c(y, 1e30, 1)), main = "Filled")
    limits <- par("usr")
  })
  expect_lt(max(abs(limits)), 10)
  expect_true("22" %in% labels_in(drawing))
})

test_that("a million pairs are drawn as a bounded number of marks", {
  drawing <- record(plot(renyi_fit(renyi_draw(1e6, contamination = "one_sided", fraction = 0.05)), legend = NULL))
  expect_length(drawing$C_raster, 1)
  expect_identical(dim(drawing$C_raster[[1]][[1]]), c(160L, 160L))
  expect_lt(length(drawn_xy(drawing, "p")[[1]]$x), 20000)
  expect_lte(length(labels_in(drawing)), 10)
})

test_that("the cells lie where the pairs do, with no white line between them", {
  fit <- renyi_fit(renyi_draw(1e5, c(0, 0, 1, 1, 0.6)))
  image <- as.matrix(record(plot(fit, xlim = c(-1, 9), ylim = c(-9, 1)))$C_raster[[1]][[1]])
  expect_false(anyNA(image[10:30, 10:30]))
  expect_true(all(is.na(image[90:160, ]), is.na(image[, 90:160])))
})

test_that("the legend takes an empty corner, or else the top margin", {
  legend_heights <- function(fit) unlist(lapply(record(plot(fit, n_labels = 0))$C_text, function(call) call[[1]]$y))
  expect_lt(max(legend_heights(renyi_fit(x, x + y / 10))), max(x + y / 10) + 1)
  expect_length(unique(legend_heights(renyi_fit(x, x + y / 10))), 5)
  cornered <- renyi_fit(c(x, -9, -9, 9, 9), c(y, -9, 9, -9, 9))
  expect_gt(min(legend_heights(cornered)), 9 + 0.04 * 18)
})

test_that("the plot of a path draws the estimates and p-values at each alpha", {
  alphas <- c(0, 0.1, 0.3)
  drawing <- record(shown <- plot(renyi_fit_path(x, y, rev(alphas))))
  expected <- sapply(alphas, function(alpha) renyi_variances_test(x, y, alpha = alpha)$p.value)
  expect_equal(shown$p.variances, expected)
  curves <- drawn_xy(drawing, "o")
  expect_length(curves, 8)
  expect_equal(curves[[7]][c("x", "y")], list(x = alphas, y = expected))
})

test_that("influence surfaces are drawn for each alpha and quantity", {
  drawing <- record(panels <- renyi_plot_influence())
  expect_length(drawing$C_persp, 12)
  expect_equal(panels[[2]]$z, outer(panels[[2]]$x, panels[[2]]$y, function(x, y) y - 2))
  expect_lt(max(panels[[12]]$z), max(panels[[6]]$z) / 10)
})

test_that("power curves can share a plot", {
  curves <- lapply(c(0, 0.5), function(a) renyi_power(c(20, 10), c(1, 0, 1, 1, 0), alpha = a, n_simulations = 200))
  drawing <- record({
    plot(curves[[1]], xlab = "patients")
    plot(curves[[2]], add = TRUE)
  })
  expect_length(drawing$C_plot_new, 1)
  expect_identical(lapply(drawn_xy(drawing, "o"), `[[`, "y"), lapply(curves, function(curve) rev(curve$power)))
})

test_that("single panels join the caller's layout, and several restore it", {
  path <- renyi_fit_path(x, y, c(0, 0.2))
  withr::local_pdf(NULL)
  par(mfrow = c(1, 4))
  plot(renyi_compare(x, y))
  plot(path, which = "rho")
  renyi_plot_influence(alphas = 0.3, which = "rho")
  expect_identical(par("mfg"), c(1L, 3L, 1L, 4L))
  before <- par("mfrow", "mar")
  plot(path)
  renyi_plot_influence(which = "means")
  expect_identical(par("mfrow", "mar"), before)
})
