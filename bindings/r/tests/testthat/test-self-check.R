test_that("the self-check passes here", {
  expect_output(expect_true(renyi_self_check()), "passed its self-check on Linux .*-bit vectors")
})

test_that("the self-check notices a wrong number", {
  checks <- c(
    robust_fit = "the robust fit", classical_p_values = "the classical tests", default_p_values = "the default tests"
  )
  for (name in names(checks)) {
    values <- renyipair:::self_check_values
    values[[name]][[2]] <- values[[name]][[2]] * 1.00001
    expect_identical(names(which(!renyipair:::run_self_check(values))), checks[[name]])
  }
})
