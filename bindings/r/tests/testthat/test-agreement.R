two <- withr::with_seed(1, {
  level <- stats::rnorm(50, 100, 20)
  data.frame(old = level + stats::rnorm(50, 0, 2), new = 1 + 1.02 * level + stats::rnorm(50, 0, 2))
})
spoilt <- `row.names<-`(transform(two, new = replace(new, c(4, 9), c(-999, 300))), paste0("s", 1:50))

test_that("at alpha = 0 each estimate is the textbook one", {
  found <- renyi_agreement(two, alpha = 0, coverage = 0.9, error_ratio = 4)
  d <- two$old - two$new
  axis <- stats::prcomp(cbind(two$old, 2 * two$new))$rotation[, 1L]
  slope <- axis[[2L]] / axis[[1L]] / 2
  lin <- 2 * cov(two)[1L, 2L] / (sum(diag(cov(two))) + mean(d)^2 * 50 / 49)
  limits <- mean(d) + c(0, -1, 1) * qnorm(0.95) * sd(d)
  expect_close(coef(found), c(limits, slope, mean(two$new - slope * two$old), lin), 1e-9)
  expect_close(found$bias[-1L], t.test(d)$conf.int, 1e-9)
  expect_close(confint(found, "bias", 0.8), t.test(d, conf.level = 0.8)$conf.int, 1e-9)
  expect_close(renyi_difference_at(found, c(70, 120))$estimate, c(70, 120) * (1 - slope) - found$intercept[[1L]], 1e-9)
  robust <- renyi_agreement(two, coverage = 0.9, error_ratio = 4)
  expect_identical(robust$classical$slope, found$slope)
  expect_identical(predict(robust, 90, "classical"), predict(found, 90))
})

test_that("real data give the published and the expected answers", {
  flow <- renyi_agreement(~ mini + wright, data = shared_data("pefr"))$classical
  expect_equal(round(c(flow$bias[["estimate"]], flow$sd), 1), c(2.1, 38.8))
  meat <- renyi_agreement(shared_data("meat"))
  expect_false(any(meat$outliers, meat$line_outliers))
  expect_close(meat$slope[["estimate"]], 0.97, 0.005)
  lots <- utils::read.csv(shared_path("studies", "ferritin.csv"))
  expect_match(printed(renyi_agreement(lots)), "Use the option log")
  logged <- renyi_agreement(lots, log = TRUE)
  expect_false(any((logged$outliers | logged$line_outliers)[lots$old.lot > 200]))
  ratio <- exp(mean(log(lots$old.lot / lots$new.lot)))
  expect_close(logged$classical$percent[["bias", "estimate"]], 100 * (ratio - 1), 1e-9)
  expect_match(printed(logged), "x = old.lot.*bias, x / y.*slope, log\\(y\\) on log\\(x\\).*robust bias is \\+3")
})

test_that("wild values are named, and the share inside is of all pairs", {
  found <- renyi_agreement(spoilt)
  expect_close(coef(found), coef(renyi_agreement(two[-c(4, 9), ])), 1e-6)
  expect_identical(found$flagged, c("s4", "s9"))
  expect_identical(renyi_agreement(spoilt$old, spoilt$new, subset = 3:50)$line_set_aside, c(4L, 9L))
  d <- spoilt$old - spoilt$new
  expect_identical(found$inside, mean(d >= found$lower_limit[[1L]] & d <= found$upper_limit[[1L]]))
  expect_match(printed(found), sprintf("hold %.1f%% of all 50 pairs.*s4, s9.*only the rest", 100 * found$inside))
})

test_that("results tidy, save, align and go by groups", {
  found <- renyi_agreement(spoilt)
  table <- tidy(found)
  expect_identical(table$conf.high[table$term == "slope"], c(found$slope[["high"]], found$classical$slope[["high"]]))
  stored <- unserialize(serialize(found, NULL))
  expect_identical(list(printed(stored), predict(stored, 90)), list(printed(found), predict(found, 90)))
  named <- lapply(spoilt, stats::setNames, row.names(spoilt))
  expect_identical(coef(renyi_agreement(named$old, rev(named$new), align = TRUE)), coef(found))
  skip_if_not_installed("dplyr")
  sites <- renyi_agreement(~ old + new, data = dplyr::group_by(cbind(two, site = rep(1:2, each = 25)), site))
  expect_identical(sites$estimate[sites$site == 2], as.data.frame(renyi_agreement(two[26:50, ]))$estimate)
})

test_that("the plots keep the bulk in view and leave the device as it was", {
  withr::local_pdf(NULL)
  found <- renyi_agreement(spoilt)
  plot(found)
  expect_true(all(findInterval(c(found$lower_limit, found$upper_limit, -999), par("usr")[3:4]) == c(rep(1L, 6L), 0L)))
  plot(renyi_agreement(two, log = TRUE), kind = "line")
  expect_true(par("xlog") && all(findInterval(unlist(two), 10^par("usr")[1:2]) == 1L))
  expect_silent(plot(renyi_agreement(two$old, rev(two$new), alpha = 0), kind = "both"))
  expect_identical(par("mfrow"), c(1L, 1L))
})

test_that("bad input to a method comparison is refused", {
  expect_refused(renyi_agreement(two, coverage = 95), "argument", "coverage must be .* between 0 and 1")
  expect_refused(renyi_agreement(two, error_ratio = 0), "argument", "error_ratio must be a single positive")
  expect_refused(renyi_agreement(two, ratio = 2), "argument", "no argument ratio")
  expect_refused(renyi_agreement(replace(two$old, 5, 0), two$new, log = TRUE), "input", "is 0 in row 5")
  expect_refused(renyi_agreement(two[1:3, ]), "degenerate", "At least 4")
  expect_refused(renyi_agreement(0 * two$old, two$new), "degenerate", "two\\$old is constant")
  expect_refused(renyi_difference_at(renyi_agreement(two, log = TRUE), 0), "argument", "positive after")
  expect_refused(renyi_difference_at(renyi_agreement(two)), "argument", "decision values")
})

test_that("equivalence at alpha = 0 is two paired t tests", {
  d <- two$old - two$new
  sides <- c(t.test(d, mu = -4, alternative = "greater")$p.value, t.test(d, mu = 1, alternative = "less")$p.value)
  test <- renyi_equivalence_test(two$old, two$new, c(-4, 1), alpha = 0)
  expect_close(log(c(test$p.low, test$p.high, test$p.value)), log(c(sides, max(sides))), 1e-9)
  expect_close(c(test$conf.int, confint(test)), rep(t.test(d, conf.level = 0.9)$conf.int, 2L), 1e-9)
  expect_identical(renyi_equivalence_test(d, margin = c(-4, Inf), alpha = 0)$p.value, test$p.low)
  ratios <- renyi_equivalence_test(two, margin = 1.04, log = TRUE, alpha = 0)
  expect_close(ratios$p.value, t.test(log(two$old / two$new), mu = -log(1.04), alternative = "greater")$p.value, 1e-9)
})

test_that("the interval of equivalence agrees with its tests, which resist wild values", {
  many <- renyi_equivalence_test(normal_matrix(15, 200, 1), normal_matrix(15, 200, 2), 1, conf.level = 0.9)
  expect_identical(many$conf.low > -1 & many$conf.high < 1, many$p.value < 0.05)
  expect_equal(many$p.value, pmax(many$p.low, many$p.high))
  test <- unserialize(serialize(renyi_equivalence_test(spoilt, margin = 5), NULL))
  expect_match(printed(test), "s4, s9.*are equivalent, at the 5% level")
  expect_match(printed(renyi_equivalence_test(spoilt, margin = 5, alpha = 0)), "is not shown")
  expect_identical(tidy(test)$p.value, test$p.value)
  withr::local_pdf(NULL)
  plot(test)
  expect_identical(findInterval(c(-5, 5), par("usr")[3:4]), c(1L, 1L))
})

test_that("the power of equivalence is that of theory", {
  # Against so wide a margin on one side, it is that of a one-sided t test.
  found <- renyi_power(30, c(0.1, 0, 1, 1, 0.5), "equivalence", margin = c(-9, 0.5), alpha = 0)
  t_test <- function(...) power.t.test(delta = 0.4, type = "paired", alternative = "one.sided", ...)
  expect_close(found$power, t_test(n = 30)$power, 4 * found$stderr)
  size <- renyi_sample_size(c(0.1, 0, 1, 1, 0.5), "equivalence", margin = c(-9, 0.5), alpha = 0)
  expect_close(size$n, t_test(power = 0.8)$n, 0.06)
})

test_that("a bad margin is refused", {
  for (margin in list(0, -1, NA, Inf, c(1, -1), 1:3, "2", NULL)) {
    expect_refused(renyi_equivalence_test(two, margin = margin), "argument", "margin")
  }
  expect_refused(renyi_equivalence_test(two), "argument", "needs a margin")
  expect_refused(renyi_equivalence_test(two, margin = 0.1, log = TRUE), "argument", "ratio above 1")
  expect_refused(renyi_power(20, c(0, 0, 1, 1, 0), "equivalence"), "argument", "needs a margin")
  expect_refused(renyi_power(20, c(0, 0, 1, 1, 0), margin = 1), "argument", "margin is for")
})

test_that("the line can be read where the differences fall with the magnitude", {
  falling <- renyi_agreement(renyi_draw(200, c(100, 110, 20, 22, 0.999)))
  expect_equal(predict(falling, 50)$estimate, sum(coef(falling)[c("intercept", "slope")] * c(1, 50)))
})
