clean <- numbers_of(renyi_means_test(whole_x, whole_y))

holders <- list(
  integer = as.integer,
  integer64 = bit64::as.integer64,
  ts = function(v) ts(v, start = 2000, frequency = 4),
  difftime = function(v) as.difftime(v, units = "mins"),
  matrix = as.matrix,
  `integer matrix` = function(v) matrix(as.integer(v)),
  array = as.array,
  tibble = function(v) tibble::tibble(value = v),
  `tibble of integer64` = function(v) tibble::tibble(value = bit64::as.integer64(v)),
  `data frame` = data.frame,
  labelled = function(v) haven::labelled(v, c(low = 310), label = "Reading"),
  `labelled integer` = function(v) haven::labelled(as.integer(v), c(low = 310L)),
  named = function(v) setNames(v, letters[seq_along(v)]),
  AsIs = I
)

for (kind in names(holders)) {
  test_that(paste(kind, "gives the answer of clean doubles, with and without a missing value"), {
    hold <- holders[[kind]]
    expect_identical(numbers_of(expect_silent(renyi_means_test(hold(whole_x), hold(whole_y)))), clean)
    expect_identical(numbers_of(renyi_means_test(whole_x, hold(whole_y))), clean)
    expect_identical(numbers_of(renyi_means_test(Pair(hold(whole_x), hold(whole_y)) ~ 1)), clean)
    gapped <- renyi_fit(hold(replace(whole_x, 3, NA)), hold(whole_y))
    expect_equal(coef(gapped), coef(renyi_fit(whole_x[-3], whole_y[-3])), tolerance = 1e-12)
    expect_identical(unname(which(is.na(weights(gapped)))), 3L)
  })
}

test_that("ALTREP sequences and the largest integers are read as their values", {
  expect_identical(coef(renyi_fit(1:21, y)), coef(renyi_fit(1:21 + 0, y)))
  expect_identical(coef(renyi_fit(x, as.double(21:1))), coef(renyi_fit(x, 21:1 + 0)))
  high <- .Machine$integer.max - as.integer(whole_x)
  low <- as.integer(whole_y) - .Machine$integer.max
  expect_equal(renyi_means_test(high, low, alpha = 0)$statistic, t.test(as.double(high) - low)$statistic)
})

test_that("integer64 is read without bit64, and a value that rounds is reported", {
  file <- withr::local_tempfile()
  both <- structure(bit64::as.integer64(c(whole_x, -whole_y)), dim = c(21L, 2L))
  saveRDS(both, file)
  result <- in_new_process(function(file) list(coef(renyi_fit(readRDS(file))), isNamespaceLoaded("bit64")), file)
  expect_identical(result, list(coef(renyi_fit(whole_x, -whole_y)), FALSE))
  nanoseconds <- bit64::as.integer64(whole_x * 1e6) + bit64::as.integer64("1700000000000000001")
  expect_warning(renyi_fit(nanoseconds, y), "first in row 1,.*offset", class = "renyi_precision_warning")
})

test_that("a missing pair, however spelt, is left out as a pair, is counted, and keeps its place", {
  complete <- renyi_fit(whole_x[-c(2, 9)], whole_y[-c(2, 9)])
  spellings <- list(
    replace(whole_x, 2, NA), replace(whole_x, 2, NaN), replace(as.integer(whole_x), 2, NA_integer_),
    replace(whole_x, 2, haven::tagged_na("a")), haven::labelled_spss(replace(whole_x, 2, -99), na_values = -99),
    haven::labelled_spss(replace(whole_x, 2, 9999), na_range = c(9000, Inf))
  )
  for (gapped in spellings) {
    fit <- renyi_fit(gapped, replace(whole_y, 9, NA))
    expect_identical(c(fit$n, fit$n_omitted), c(19L, 2L))
    expect_equal(weights(fit), replace(rep(NA, 21), -c(2, 9), weights(complete)))
    expect_identical(which(fit$outliers), c(5L, 14L))
  }
  expect_match(printed(fit), "19 pairs \\(and 2 left out as missing\\)")
})

test_that("na.action is honoured, as an argument and as an option", {
  gapped <- data.frame(a = x, b = replace(y, 4, NA))
  omitted <- weights(renyi_fit(gapped))
  for (action in list(na.omit, "na.exclude", na.pass, NULL, function(frame) frame[complete.cases(frame), ])) {
    expect_identical(weights(renyi_fit(~ a + b, gapped, na.action = action)), omitted)
  }
  filled <- renyi_fit(gapped, na.action = function(frame) replace(frame, is.na(frame), y[4]))
  expect_identical(coef(filled), coef(renyi_fit(x, y)))
  expect_refused(renyi_means_test(~ a + b, gapped, na.action = na.fail), "input", "b has a missing value in row 4")
  expect_identical(nobs(renyi_fit(~ a + b, gapped, subset = -4, na.action = na.fail)), 20L)
  expect_refused(renyi_fit(gapped, na.action = "omit"), "argument", "na.action must be")
  expect_refused(renyi_fit(gapped, na.action = nrow), "argument", "must return the data frame")
  withr::local_options(na.action = "na.fail")
  expect_refused(renyi_fit(gapped$a, gapped$b), "input", "row 4")
})

test_that("formulas and two-column data equal plain vectors", {
  frame <- data.frame(a = whole_x, b = whole_y)
  pair <- Pair(whole_x, whole_y)
  results <- list(
    renyi_means_test(~ a + b, frame), renyi_means_test(Pair(a, b) ~ 1, data = frame), renyi_means_test(~., frame),
    renyi_means_test(stats::Pair(y = b, x = a) ~ 1, as.matrix(frame)), renyi_means_test(~ whole_x + whole_y),
    renyi_means_test(pair ~ 1), renyi_means_test(pair), renyi_means_test(frame), renyi_means_test(as.matrix(frame)),
    renyi_means_test(tibble::as_tibble(frame)), renyi_means_test(as.list(frame)), renyi_means_test(ts(frame))
  )
  for (result in results) {
    expect_identical(numbers_of(result), clean)
  }
  expect_identical(renyi_means_test(~ log(a) + b, frame)$data.name, "log(a) and b")
  expect_identical(renyi_means_test(frame$a, whole_y)$data.name, "frame$a and whole_y")
  expect_identical(do.call(renyi_means_test, list(x, y))$data.name, "x and y")
})

test_that("subset chooses rows, which keep their numbers", {
  frame <- data.frame(a = x, b = y, site = c(1, 1, NA, rep(2, 18)))
  fit <- renyi_fit(~ a + b, frame, subset = site == 2)
  expect_identical(coef(fit), coef(renyi_fit(x[4:21], y[4:21])))
  expect_identical(summary(fit)$outliers$row, c(5L, 14L))
  expect_identical(summary(renyi_fit(frame[4:21, 1:2]))$outliers$label, c("5", "14"))
  expect_identical(coef(renyi_fit(x, y, subset = -(1:3))), coef(fit))
  for (bad in list(c(TRUE, FALSE), 20:30, "first", c(-1, 2))) {
    expect_refused(renyi_fit(~ a + b, frame, subset = bad), "argument", "subset must choose")
  }
})

test_that("scale and offset leave a statistic alone wherever they leave its hypothesis", {
  statistics <- function(x, y, tests) sapply(all_tests[tests], function(test) unlist(test(x, y)[c(1, 3)]))
  for (change in list(function(v) v * 1e200, function(v) v * 1e-200, function(v) v + 1e12)) {
    expect_close(statistics(change(whole_x), change(whole_y), 1:5), statistics(whole_x, whole_y, 1:5), 1e-7)
  }
  expect_close(statistics(1e6 * x, 1e-6 * y, c(3, 5)), statistics(x, y, c(3, 5)), 1e-7)
  expect_close(renyi_variances_test(1e6 * x, 1e-6 * y, ratio = 1e24)$statistic, statistics(x, y, 2)[1], 1e-7)
})

test_that("nearly identical columns keep their statistic", {
  noise <- c(normal_matrix(21, 1, seed = 9)) + 0.5
  expect_close(renyi_means_test(x, x + 1e-7 * noise)$statistic, renyi_means_test(x, x + noise)$statistic, 1e-6)
})

test_that("the caller's data are not changed", {
  given <- list(x = matrix(c(x, NA)), y = setNames(c(y, 1), letters[1:22]))
  before <- serialize(given, NULL)
  weights(renyi_means_test(given$x, given$y, method = "permutation", n_resamples = 99)$fit)
  expect_identical(serialize(given, NULL), before)
})
