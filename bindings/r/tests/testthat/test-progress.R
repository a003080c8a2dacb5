# What a call that would run for minutes writes to stderr in its first `seconds`.
stderr_of_long_call <- function(seconds, ...) {
  on.exit(setTimeLimit())
  capture.output(type = "message", {
    setTimeLimit(elapsed = seconds, transient = TRUE)
    invisible(try(renyi_power(500, c(0, 0, 1, 1, 0), n_simulations = 1e9, threads = 1, ...), silent = TRUE))
  })
}

test_that("a bar can be asked for", {
  expect_match(stderr_of_long_call(0.5, progress = TRUE), "\\| +0%$", all = FALSE)
})

test_that("a notebook gets a bar after two seconds, unless it is silenced", {
  withr::local_options(jupyter.in_kernel = TRUE)
  expect_length(stderr_of_long_call(0.5), 0)
  expect_match(stderr_of_long_call(3), "%$", all = FALSE)
  expect_null(renyipair:::progress_reporter(FALSE))
})

test_that("a terminal gets a bar and a pipe does not", {
  skip_if(!nzchar(Sys.which("script")), "script is missing")
  command <- script_command(quote({
    library(renyipair)
    setTimeLimit(elapsed = 3)
    renyi_power(500, c(0, 0, 1, 1, 0), n_simulations = 1e9, threads = 1)
  }))
  expect_match(shell_output(paste("script -qec", shQuote(command), "/dev/null </dev/null")), "\\| +0%", all = FALSE)
  piped <- paste(shell_output(command), collapse = " ")
  expect_match(piped, "time limit")
  expect_no_match(piped, "%")
})

test_that("a bar follows the work on a cluster to its end", {
  cl <- local_cluster()
  shown <- capture.output(type = "message", invisible(renyi_simulate(10, n_simulations = 10, progress = TRUE, cl = cl)))
  expect_match(shown, "100%", all = FALSE)
})
