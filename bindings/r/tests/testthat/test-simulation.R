truth <- c(0.5, 0, 1, 1, 0.5)

test_that("simulate fits and tests the samples that draw gives", {
  scenario <- list(12, truth, n_simulations = 50, contamination = "student", fraction = 0.2, seed = 7)
  drawn <- do.call(renyi_draw, scenario)
  simulated <- do.call(renyi_simulate, c(scenario, test = "variances", null = 2, form = "wald", sig.level = 0.1))
  tested <- renyi_variances_test(drawn$x, drawn$y, ratio = 2, form = "wald", seed = 7)
  expect_equal(simulated$params, coef(renyi_fit(drawn$x, drawn$y)), tolerance = 1e-7)
  expect_equal(as.data.frame(simulated)$p.value, tested$p.value)
  rate <- mean(tested$p.value <= 0.1)
  expect_equal(c(simulated$rejection_rate, simulated$stderr), c(rate, sqrt(rate * (1 - rate) / 50)))
  expect_match(printed(simulated), "variances, calibrated p-values")
})

test_that("each contamination has the variances of its definition", {
  variances <- list(inflated = c(3, 3), student = c(5, 5) / 3, one_sided = c(1, 25))
  for (kind in names(variances)) {
    drawn <- renyi_draw(2e5, contamination = kind, fraction = 0.5)
    expect_close(c(var(drawn$x), var(drawn$y)), (1 + variances[[kind]]) / 2, 0.03)
  }
})

test_that("at alpha 0, power and sample size agree with power.t.test", {
  curve <- renyi_power(c(10, 20, 40), truth, alpha = 0)
  expected <- power.t.test(c(10, 20, 40), 0.5, type = "paired", strict = TRUE)$power
  expect_lt(max(abs(curve$power - expected) / curve$stderr), 4)
  size <- renyi_sample_size(truth, alpha = 0, power = c(0.8, 0.9))
  needed <- sapply(c(0.8, 0.9), function(power) power.t.test(delta = 0.5, power = power, type = "paired")$n)
  expect_true(all(abs(size$n - needed) < 1 + 4 * size$n_stderr & size$n_stderr < 2 & size$power >= size$wanted))
  expect_refused(renyi_sample_size(truth, max_n = 8, n_simulations = 100), "argument", "8 pairs the power is only")
})

test_that("the default test keeps its error rate where the paper's does not", {
  level <- function(...) renyi_power(12, c(0, 0, 1, 1, 0.6), "variances", ...)$power
  expect_lt(abs(level() - 0.05), 0.01)
  expect_lt(abs(level(alpha = 0.5, method = "calibrated") - 0.05), 0.01)
  expect_gt(level(alpha = 0.5, start = "mle", method = "asymptotic"), 0.1)
})

test_that("arguments that would be ignored are refused", {
  expect_refused(renyi_simulate(10, fraction = 0.1), "argument", "needs a contamination")
  expect_refused(renyi_simulate(10, null = 1), "argument", "Name it with test")
  expect_refused(renyi_power(10, truth, "means_variances", null = 1), "argument", "null must be left out")
  expect_refused(renyi_power(10, truth, cl = 2), "argument", "makeCluster")
})

test_that("a cluster gives the results of a local run", {
  cl <- local_cluster()
  data <- normal_matrix(15, 6, seed = 8)
  data[3, 2] <- NA
  jobs <- list(
    function(cl) renyi_simulate(10, truth, test = "means", n_simulations = 1001, n_resamples = 9, seed = 3, cl = cl),
    function(cl) renyi_simulate(10, truth, start = truth, n_simulations = 1, cl = cl),
    function(cl) renyi_simulate(1e5, truth, n_simulations = 401, alpha = 0, cl = cl),
    function(cl) renyi_power(c(8, 30), truth, contamination = "inflated", fraction = 0.1, n_simulations = 777, cl = cl),
    function(cl) renyi_sample_size(truth, power = c(0.5, 0.6, 0.7), n_simulations = 300, n_resamples = 199, cl = cl),
    function(cl) renyi_pairwise(data, cl = cl),
    function(cl) renyi_pairwise(data, "means", method = "permutation", n_resamples = 99, cl = cl)
  )
  expect_false(any(unlist(parallel::clusterCall(cl, isNamespaceLoaded, "renyipair"))))
  for (job in jobs) {
    expect_identical(job(cl), job(NULL))
  }
  expect_true(all(unlist(parallel::clusterCall(cl, isNamespaceLoaded, "renyipair"))))
  expect_refused(renyi_sample_size(truth, max_n = 5, n_simulations = 50, cl = cl), "argument", "power is only")
})

test_that("pairwise sends each task only the columns that it needs", {
  values <- normal_matrix(4, 400, seed = 1)
  pairs <- renyipair:::column_pairs(400)
  ranges <- renyipair:::split_range(length(pairs$first), vector("list", 2), grain = 1)
  plan <- renyipair:::plan_column_pairs(values, pairs$first, pairs$second, ranges)
  expect_length(plan$tasks, 100)
  expect_lt(sum(sapply(plan$tasks, function(task) ncol(task$values))), 25 * 400)
  sent <- unlist(lapply(plan$tasks, function(task) task$values[1, task$first] - task$values[1, task$second]))
  expect_identical(sent[plan$places], values[1, pairs$first] - values[1, pairs$second])
})

test_that("replies left on a cluster by an interrupted call are not taken for results", {
  cl <- local_cluster()
  parallel:::sendCall(cl[[2]], function() renyipair::renyi_draw(4), list())
  expect_warning(remote <- renyi_power(10, truth, n_simulations = 500, cl = cl), class = "renyi_cluster_warning")
  expect_identical(remote, renyi_power(10, truth, n_simulations = 500))
})

test_that("a worker without the package gives a plain error", {
  cl <- local_cluster()
  parallel::clusterCall(cl, eval, quote(.libPaths(character(), include.site = FALSE)))
  skip_if(dir.exists(file.path(.Library, "renyipair")), "the package is in R's own library")
  expect_refused(renyi_power(10, truth, n_simulations = 10, cl = cl), "runtime", "worker.*renyipair")
})
