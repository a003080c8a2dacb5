# Tests the installed R package, and writes "OUTCOME NAME" for each test to the file given.
report <- commandArgs(trailingOnly = TRUE)
results <- testthat::test_dir(
  "bindings/r/tests/testthat",
  package = "renyipair", load_package = "installed", reporter = "summary", stop_on_failure = FALSE
)

describe <- function(test) {
  of_kind <- function(kinds) Filter(function(result) inherits(result, paste0("expectation_", kinds)), test$results)
  skips <- vapply(of_kind("skip"), conditionMessage, "")
  outcome <- if (length(of_kind(c("failure", "error"))) > 0) {
    "failed"
  } else if (length(skips) > 0) {
    "skipped"
  } else {
    "passed"
  }
  gsub("\n", " ", paste(c(outcome, paste0(test$file, ":"), test$test, sprintf("(%s)", skips)), collapse = " "))
}

writeLines(vapply(results, describe, ""), report)
