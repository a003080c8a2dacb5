frame <- data.frame(a = x, b = y)
null_of <- function(test, ...) unname(test(..., method = "asymptotic")$null.value)
null_means <- function(...) null_of(renyi_mean_vector_test, ...)

test_that("named means are matched", {
  for (means in list(c(y = 0, x = 1), c(mean_y = 0, mean_x = 1), c(b = 0, a = 1), c(u = 1, v = 0), c(x = 1, 0))) {
    expect_identical(null_means(frame, means = means), c(1, 0))
    expect_identical(null_means(frame$a, frame[, "b"], means), c(1, 0))
  }
  expect_identical(null_means(x, y, c(y = 0, x = 1)), c(1, 0))
  expect_identical(null_means(data.frame(y, x), means = c(x = 1, y = 0)), c(0, 1))
  expect_equal(null_means(frame, means = colMeans(frame)), c(mean(x), mean(y)))
  expect_equal(null_means(~ log(a) + b, frame, means = colMeans(frame)), c(mean(x), mean(y)))
  estimates <- coef(renyi_fit(frame))
  expect_identical(null_means(frame, means = estimates[1:2]), unname(estimates[1:2]))
})

test_that("names that are partly recognised or out of order are refused", {
  for (means in list(c(x = 1, z = 0), c(y = 0, 1), c(a = 1, a = 0), c(mu_y = 0, mu_x = 1))) {
    expect_refused(null_means(frame, means = means), "argument", "names of means")
  }
  expect_refused(null_means(~ log(a) + log(b), frame, means = c(b = 0, a = 1)), "argument", "another order")
  expect_refused(renyi_power(20, c(mu_x = 1, sd_x = 1, mu_y = 2, sd_y = 1, rho = 0)), "argument", "names of params")
  expect_refused(renyi_draw(5, c(mu1 = 1, sigma1 = 1, mu2 = 2, sigma2 = 1, r = 0)), "argument", "names of params")
})

test_that("named parameters and matrices are matched", {
  expected <- renyi_draw(5, c(1, 2, 3, 4, 0.5))
  expect_identical(renyi_draw(5, c(rho = 0.5, mean_x = 1, sd_x = 3, mean_y = 2, sd_y = 4)), expected)
  expect_identical(renyi_draw(5, c(1, 2, 3, 4, rho = 0.5)), expected)
  for (named in list(cov(frame), cov(frame[2:1]), cov(frame)[2:1, ])) {
    expect_equal(null_of(renyi_covariance_matrix_test, frame, matrix = named), c(var(x), var(y), cov(x, y)))
  }
})
