test_that("results saved in format 1 open whole", {
  stored <- readRDS(repository_path("tests", "fixtures", "stored-format-1.rds"))
  fresh <- results_to_store(x, y)
  expect_equal(stored, fresh, tolerance = 1e-6)
  use <- function(results) {
    with(results, list(confint(fit), confint(test, level = 0.8), weights(batch), test$fit$outliers, coef(path)))
  }
  expect_equal(use(stored), use(fresh))
  withr::local_pdf(NULL)
  expect_silent(plot(stored$fit))
})
