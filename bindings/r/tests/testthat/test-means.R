study <- function(name) utils::read.csv(shared_path("studies", paste0(name, ".csv")))

classical_parts <- c("statistic", "parameter", "p.value", "conf.int", "stderr")

test_that("the means are tested by the one-variable fit of the differences", {
  test <- renyi_means_test(x, y)
  d <- x - y
  w <- weights(test)
  variance <- 1.2 * weighted.mean((d - test$estimate)^2, w)
  expect_close(test$estimate, weighted.mean(d, w), 1e-7)
  expect_close(w, exp(-0.1 * (d - test$estimate)^2 / variance), 1e-6)
  expect_identical(test$outliers, (d - test$estimate[[1]])^2 / variance > qchisq(0.999, 1))
  expect_identical(c(test[["weights"]], test$support), c(w, sum(!test$outliers)))
  expect_identical(test$fit, renyi_fit(x, y))
  expect_identical(renyi_variances_test(x, y)$weights, test$fit$weights)
})

test_that("differences alone give the test of their pairs", {
  d <- x - y
  frame <- data.frame(d, half = rep_len(1:2, 21))
  results <- list(
    renyi_means_test(d), renyi_means_test(d ~ 1, frame), renyi_means_test(~d, frame), renyi_means_test(frame["d"])
  )
  for (result in results) {
    expect_equal(numbers_of(result), numbers_of(renyi_means_test(x, y)))
    expect_null(result$fit)
  }
  expect_identical(results[[1]]$data.name, "d")
  expect_equal(renyi_means_test(d, mu = 0.1, alpha = 0)[classical_parts], t.test(d, mu = 0.1)[classical_parts])
  expect_equal(c(confint(results[[1]], level = 0.8)), c(renyi_means_test(x, y, conf.level = 0.8)$conf.int))
  expect_identical(renyi_means_test(cbind(d, -d, 2 * d), by = "column")$p.value[[1]], results[[1]]$p.value)
  grouped <- renyi_means_test(d ~ 1, dplyr::group_by(frame, half))
  expect_identical(grouped$p.value[[2]], renyi_means_test(d[frame$half == 2])$p.value)
  expect_refused(renyi_means_test(cbind(d, -d, 2 * d)), "input", 'by = "column"')
  expect_refused(renyi_means_test(d, method = "calibrated"), "argument", "Give both x and y")
  expect_refused(renyi_means_test(c(1, NA)), "degenerate", "1 complete of 2.* At least 2")
  expect_refused(renyi_means_test(c(d, Inf)), "degenerate", "is infinite at row 22")
})

test_that("whatever the paired t accepts is accepted, and equals it at alpha 0", {
  cases <- list(
    list(x[1:2], y[1:2]), list(x[1:3], y[1:3]), list(x, rep(5, 21)), list(x, 1.05 * x),
    list(x, replace(x, 1:3, y[1:3]))
  )
  withr::local_pdf(NULL)
  for (two in cases) {
    expected <- t.test(two[[1]], two[[2]], paired = TRUE)
    expect_equal(renyi_means_test(two, alpha = 0)[classical_parts], expected[classical_parts], tolerance = 1e-9)
    robust <- expect_silent(renyi_means_test(two))
    expect_true(robust$p.value > 0 && robust$p.value <= 1)
    expect_match(printed(plot(robust)), paste(length(two[[1]]), "pairs"))
    expect_warning(comparison <- renyi_compare(two), "no .* fit of both columns", class = "renyi_batch_warning")
    expect_equal(comparison$table$p.value[1:2], c(expected$p.value, robust$p.value))
    expect_true(is.nan(comparison$table$p.value[[4]]))
    expect_match(printed(plot(comparison)), "no fit")
  }
  expect_lt(robust$alpha, 0.2)
  expect_match(robust$notes, "alpha", all = FALSE)
  expect_equal(renyi_means_test(cbind(x, y)[1:3, ], 1:3)$p.value[[1]], t.test(x[1:3] - 1:3)$p.value)
})

test_that("real data on which the paired t finds nothing give an answer, and no small p-value", {
  for (data in c(list(shared_data("meat")), lapply(c("bilirubin", "hangover_control", "hangover_alcoholic"), study))) {
    expect_gt(t.test(data[[1]], data[[2]], paired = TRUE)$p.value, 0.05)
    expect_gte(renyi_means_test(data)$p.value, 0.03)
    expect_identical(suppressWarnings(renyi_compare(data))$table$p.value[[2]], renyi_means_test(data)$p.value)
  }
})

test_that("a p-value has no floor, and a bound is printed as one", {
  clean <- qnorm(ppoints(30)) + 2
  far <- renyi_means_test(clean)
  expect_lt(far$p.value, 1e-9)
  expect_false(far$is_bound || far$at_floor)
  expect_match(printed(far), "p-value = ")
  simulated <- renyi_means_test(x + 5, y, method = "calibrated", n_resamples = 99)
  expect_true(simulated$is_bound)
  expect_match(printed(simulated), "p-value <= .*upper bound")
})

test_that("log = TRUE analyses the logs, and reports the means as a ratio", {
  expected <- t.test(log(x), log(y), paired = TRUE, mu = log(1.1))
  ratio <- renyi_means_test(x, y, log = TRUE, difference = 1.1, alpha = 0)
  expect_equal(unname(c(ratio$estimate, ratio$conf.int)), unname(exp(c(expected$estimate, expected$conf.int))))
  expect_equal(c(ratio$p.value, ratio$null.value[[1]]), c(expected$p.value, 1.1))
  expect_equal(c(confint(ratio)), c(ratio$conf.int))
  for (test in all_tests[1:5]) {
    expect_equal(test(x, y, log = TRUE)$p.value, test(log(x), log(y))$p.value)
  }
  robust <- renyi_means_test(x, y, log = TRUE)
  expect_match(printed(robust), "log\\(x\\) and log\\(y\\).*true ratio of geometric means is not equal to 1 ")
  expect_identical(renyi_compare(x, y, log = TRUE)$table$estimate[[2]], robust$estimate[[1]])
  expect_identical(renyi_means_test(cbind(x, x^2), y, log = TRUE)$estimate[[1]], robust$estimate[[1]])
  expect_equal(renyi_means_test(x / y, log = TRUE)$estimate, robust$estimate)
  expect_refused(renyi_means_test(x, replace(y, 6, 0), log = TRUE, subset = -1), "input", "is 0 in row 6.*above 0")
  expect_refused(renyi_means_test(x, y, log = TRUE, difference = -1), "argument", "ratio")
})

test_that("logs are suggested where the error grows with the magnitude", {
  expect_match(renyi_means_test(study("ferritin"))$notes, "log", all = FALSE)
  expect_no_match(printed(renyi_means_test(x, y)), "log")
})

test_that("the effect size is Cohen's d_z at alpha 0, and its interval covers the truth", {
  d <- x - y + 0.5
  size <- renyi_effect_size(renyi_means_test(d, alpha = 0))
  expect_equal(size$estimate, mean(d) / sd(d))
  sizes <- renyi_effect_size(renyi_means_test(normal_matrix(30, 4000, seed = 1) + 0.8, by = "column"), conf.level = 0.9)
  expect_close(mean(sizes$conf.low < 0.8 & 0.8 < sizes$conf.high), 0.9, 0.02)
  batch <- renyi_means_test(cbind(a = x, b = x + 1), y)
  expect_equal(renyi_effect_size(batch)["b", ], renyi_effect_size(renyi_means_test(x + 1, y)), ignore_attr = TRUE)
  expect_identical(weights(batch)[, "b"], weights(renyi_means_test(x + 1, y)))
  expect_refused(renyi_effect_size(batch[2:1, ]), "argument", "whole result")
  expect_refused(renyi_effect_size(renyi_variances_test(x, y)), "argument", "renyi_means_test")
})

test_that("a comparison says which rows each kind of test flags", {
  comparison <- renyi_compare(c(x, 9), c(y, 8.9))
  expect_match(printed(comparison), "test of means \\(2\\): 5, 14\\. .* other tests \\(3\\): 5, 14, 22\\.")
  expect_identical(comparison$outliers$row, c(5L, 14L, 22L))
})

test_that("the sandwich covariance of a classical fit's means is that of the pairs, and serves wald_test", {
  fit <- renyi_fit(x, y, alpha = 0)
  sandwich <- vcov(fit, method = "sandwich")
  expect_close(sandwich[1:2, 1:2], cov(cbind(x, y)) * 20 / 21^2, 1e-10)
  expect_close(sandwich[3, 3], mean(((x - mean(x))^2 - coef(fit)[[3]]^2)^2) / (4 * 21 * coef(fit)[[3]]^2), 1e-10)
  wald <- renyi_wald_test(fit, function(p) p[["sd_x"]] - 0.5, method = "sandwich")
  expect_equal(wald$stderr, sqrt(sandwich[3, 3]))
  expect_equal(c(confint(wald)), c(wald$conf.int))
  expect_equal(vcov(renyi_fit(cbind(x, x^2), y, alpha = 0), method = "sandwich")[, , 1], sandwich)
})
