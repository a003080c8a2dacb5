decided <- function(result) grep("losing weight", result$notes, value = TRUE)

test_that("classical is the same test at alpha = 0", {
  for (test in all_tests) {
    expected <- test(x, y, alpha = 0, n_resamples = 99)
    expect_identical(numbers_of(test(x, y, n_resamples = 99)$classical), numbers_of(expected))
  }
  found <- renyi_means_test(x, y, mu = 0.1, alternative = "less", method = "calibrated")[["classical"]]
  expected <- t.test(x, y, mu = 0.1, alternative = "less", paired = TRUE)
  expect_equal(c(found$p.value, found$conf.int), c(expected$p.value, expected$conf.int))
  expect_equal(renyi_means_test(cbind(x, x^2), y)$classical$p.value[[2]], t.test(x^2 - y)$p.value)
  expect_null(renyi_wald_test(renyi_fit(x, y), function(p) p[[1]])$classical)
})

test_that("a default statistic is a t or an F, with the degrees of freedom that give its p-value", {
  for (test in lapply(all_tests, function(test) test(x, y))) {
    value <- unname(test$statistic)
    df <- unname(test$parameter)
    expected <- if (length(df) == 1) 2 * pt(-abs(value), df) else pf(value, df[[1]], df[[2]], lower.tail = FALSE)
    expect_equal(test$p.value, expected, tolerance = 1e-10)
    expect_match(printed(test), if (length(df) == 1) " t = [-0-9.]+, df = " else " F = [0-9.]+, num.df = ")
  }
})

test_that("wild values that decide equivalence are named, with the classical answer", {
  d <- c(qnorm(ppoints(57)), `a\\1` = 25, b = 28, c = 33)
  result <- renyi_equivalence_test(d, margin = 0.5)
  expected <- t.test(d, mu = 0.5, alternative = "less")$p.value
  expect_lt(result$p.value, 0.001)
  expect_identical(result$p.value, max(result$p.low, result$p.high))
  expect_equal(result$classical$p.high, expected)
  expect_match(result$notes, "flagged rows (a\\1, b, c)", fixed = TRUE)
  expect_match(result$notes, sprintf("equivalence is not shown .* p = %.2g", expected))
  expect_length(renyi_equivalence_test(d[1:57], margin = 0.5)$notes, 0)
})

test_that("arms, conditions and comparisons have the note", {
  change <- replace(c(qnorm(ppoints(15)), qnorm(ppoints(15)) + 1.5), 3, 40)
  arm <- rep(c("a", "b"), each = 15)
  result <- renyi_change_test(change ~ arm)
  expect_equal(result$classical$p.value, t.test(change ~ arm)$p.value)
  expect_match(decided(result), "flagged rows (3)", fixed = TRUE)
  visits <- replace(normal_matrix(20, 3, 1) + rep(0:2, each = 20), 5, 99)
  result <- renyi_repeated_test(visits)
  expect_identical(result$classical$p.value, renyi_repeated_test(visits, alpha = 0)$p.value)
  expect_match(decided(result), "flagged rows (5)", fixed = TRUE)
  expect_match(decided(renyi_compare(x, y)), "flagged rows (5, 14)", fixed = TRUE)
})

test_that("an interval at another confidence level is found from the data, as the first was", {
  for (test in all_tests[c("means", "variances", "correlation", "covariance")]) {
    expected <- test(x, y, start = "mle", conf.level = 0.8)$conf.int
    expect_identical(c(confint(test(x, y, start = "mle"), level = 0.8)), c(expected))
  }
  expected <- renyi_means_test(x - y, conf.level = 0.8)$conf.int
  expect_identical(c(confint(renyi_means_test(x - y), level = 0.8)), c(expected))
})

test_that("the effect size is measured from the null, with the interval of the noncentral t", {
  d <- c(1.2, 0.8, 1.1, 0.9, 2.6, 1)
  size <- renyi_effect_size(renyi_means_test(d + 50, mu = 50, alpha = 0))
  expect_equal(size$estimate, mean(d) / sd(d))
  tails <- pt(t.test(d)$statistic, 5, sqrt(6) * c(size$conf.low, size$conf.high))
  expect_equal(tails, c(0.975, 0.025), tolerance = 1e-7)
})
