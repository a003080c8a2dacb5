test_that("results saved in format 2 give what they gave, and print and plot", {
  stored <- readRDS(repository_path("tests", "fixtures", "stored-format-2.rds"))
  results <- stored$results
  expect_identical(changed_values(values_of(format_2_uses(results)), stored$values), character())
  expect_equal(c(confint(results$calibrated)), c(results$calibrated$conf.int), tolerance = 1e-10)
  # A default interval is found afresh, by null distributions that a later release may refine.
  for (test in results[c("test", "means", "differences", "covariance")]) {
    expect_lt(max(abs(confint(test) - test$conf.int)), 0.2 * diff(test$conf.int))
  }
  for (result in results) {
    expect_output(print(result), "[0-9]")
  }
  withr::local_pdf(NULL)
  for (result in results[!names(results) %in% c("batch", "normality", "simulation", "tests", "groups")]) {
    expect_silent(plot(result))
  }
})

test_that("new results are in the latest format that has a fixture", {
  fixtures <- list.files(repository_path("tests", "fixtures"), "^stored-format-[0-9]+[.]rds$")
  expect_identical(renyi_fit(x, y)$format_version, length(fixtures))
})
