expect_mispaired <- function(call, pattern) testthat::expect_warning(call, pattern, class = "renyi_alignment_warning")

named_x <- setNames(x, letters[1:21])
named_y <- setNames(y, letters[1:21])

test_that("vectors that each lack another subject warn, and align pairs the shared names", {
  first <- named_x[names(named_x) != "b"]
  second <- named_y[names(named_y) != "n"]
  expect_mispaired(renyi_means_test(first, second), "different names, from position 2 \\(c and b\\).*align = TRUE")
  aligned <- expect_silent(renyi_means_test(first, second, align = TRUE, alpha = 0))
  expect_equal(aligned$p.value, t.test(x[-c(2, 14)], y[-c(2, 14)], paired = TRUE)$p.value)
  expect_identical(c(aligned$n, aligned$n_omitted), c(19L, 2L))
  expect_match(printed(aligned), "2 for want of a partner")
  expect_refused(renyi_fit(first, named_y), "input", "Unequal lengths.*align = TRUE")
  expect_identical(names(which(renyi_fit(first, rev(named_y), align = TRUE)$outliers)), c("e", "n"))
})

test_that("every function of x and y warns and aligns", {
  others <- list(renyi_fit, renyi_compare, renyi_normality_test, renyi_fit_path, renyi_select_alpha)
  for (run in c(all_tests, others)) {
    second <- rev(named_y)
    expect_mispaired(run(named_x, second), "same names in different orders")
    aligned <- printed(run(named_x, second, align = TRUE))
    second <- named_y
    expect_identical(aligned, printed(run(named_x, second)))
  }
})

test_that("labels of any kind that differ warn", {
  frame <- data.frame(a = x, b = y)
  expect_mispaired(renyi_fit(named_x, setNames(y, LETTERS[1:21])), "share none")
  expect_mispaired(renyi_fit(as.matrix(named_x), rev(named_y)), "different orders")
  expect_mispaired(renyi_fit(list(named_x, rev(named_y))), "different orders")
  expect_mispaired(renyi_fit(~ named_x + rev(named_y)), "different orders")
  expect_mispaired(renyi_fit(frame[order(x), "a", drop = FALSE], frame["b"]), "different orders")
  expect_mispaired(renyi_fit(cbind(a = x, b = y), cbind(b = y, a = x)), "samples go by position")
  expect_mispaired(renyi_fit(cbind(a = x, b = y), cbind(a = y, c = x)), "different names, from position 2")
  expect_silent(renyi_fit(frame["a"], frame["b"]))
  expect_silent(renyi_fit(named_x, y))
})

test_that("series shifted by a day warn, and align pairs them by date", {
  days <- as.Date("2024-03-01") + 0:20
  noons <- as.POSIXct("2024-03-01 12:00", tz = "UTC") + 86400 * 0:20
  abroad <- structure(noons + 86400, tzone = "Asia/Tokyo")
  series <- list(
    list(zoo::zoo(x, days), zoo::zoo(y, days + 1)), list(xts::xts(x, days), xts::xts(y, days + 1)),
    list(zoo::zoo(x, days), xts::xts(y, days + 1)), list(xts::xts(x, noons), zoo::zoo(y, abroad)),
    list(ts(x, 2000, frequency = 12), ts(y, 2000.083333, frequency = 12)), list(ts(x, 1.7e9), ts(y, 1.7e9 + 1)),
    list(zoo::zoo(x, zoo::as.yearmon(2000 + 0:20 / 12)), ts(y, c(2000, 2), frequency = 12))
  )
  for (two in series) {
    expect_mispaired(renyi_correlation_test(two[[1]], two[[2]]), "different times.*align = TRUE")
    aligned <- renyi_correlation_test(two[[1]], two[[2]], alpha = 0, align = TRUE)
    expect_equal(c(aligned$estimate[[1]], aligned$n_omitted), c(cor(x[-1], y[-21]), 2))
  }
  expect_identical(names(weights(renyi_fit(series[[3]][[1]], series[[3]][[2]], align = TRUE))), format(days[1] + 0:21))
  expect_mispaired(renyi_fit(ts(x, 1.7e9), ts(y, 1.7e9, frequency = 2)), "different times")
  expect_silent(renyi_fit(ts(x, c(2000, 2), frequency = 12), ts(y, 2000.083333, frequency = 12)))
  expect_silent(renyi_fit(zoo::zoo(x, days), xts::xts(y, days)))
  expect_silent(renyi_fit(zoo::zoo(x, days), setNames(y, days)))
})

test_that("align matches the rows and the samples of a batch", {
  first <- cbind(a = named_x, b = x^2, c = log(x))
  second <- cbind(a = named_y, b = y^2, c = log(y))
  expected <- coef(renyi_fit(first, second))
  expect_identical(coef(renyi_fit(first, second[21:1, 3:1], align = TRUE)), expected)
  expect_identical(coef(renyi_fit(t(first), t(second[21:1, 3:1]), by = "row", align = TRUE)), expected)
  expect_identical(coef(renyi_fit(first, rev(named_y), align = TRUE)), coef(renyi_fit(first, y)))
  expect_warning(fits <- renyi_fit(first, second[-1, -2], align = TRUE), "\\(b\\)", class = "renyi_batch_warning")
  expect_identical(fits$n_omitted, c(1L, 21L, 1L))
})

test_that("align refuses labels that cannot pair, and leaves the rows of one table as they are", {
  expect_refused(renyi_fit(named_x, y, align = TRUE), "input", "do not both have them")
  expect_refused(renyi_fit(named_x, setNames(y, LETTERS[1:21]), align = TRUE), "input", "share no label")
  expect_refused(renyi_fit(named_x, named_y[c(1:20, 3)], align = TRUE), "input", 'position 21 \\("c"\\)')
  expect_identical(renyi_fit(~ a + b, data.frame(a = x, b = y), align = TRUE)$params, renyi_fit(x, y)$params)
})
