# What tests/fixtures/stored-format-*.rds hold. A new format gets a new fixture.
results_to_store <- function(x, y) {
  truth <- c(1, 0, 1, 1, 0)
  list(
    fit = renyi_fit(x, y), test = renyi_variances_test(x, y), comparison = renyi_compare(x, y),
    path = renyi_fit_path(x, y, c(0, 0.2)), selection = renyi_select_alpha(x, y, alphas = c(0, 0.2)),
    batch = renyi_fit(cbind(x, x^2), y), pairwise = renyi_pairwise(cbind(x, y, z = x * y)),
    normality = renyi_normality_test(x, y), power = renyi_power(c(10, 20), truth, n_simulations = 20),
    simulation = renyi_simulate(10, truth, test = "means", n_simulations = 20)
  )
}
