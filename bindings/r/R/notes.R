# The caveats of a result. The library decides which it needs, and words them.

# `fits` and `results` are each one record or columns of them.
notes_of <- function(fits, results = NULL, subject = "samples", kind = "all") {
  .Call(C_notes, fits, results, subject, kind)
}

# `place(i)` words the position of test i.
warn_of_floor <- function(fits, results, place, subject = "samples", kind = "floor") {
  if (any(results$at_floor) && length(note <- notes_of(fits, results, subject, kind)) > 0L) {
    caution("floor", note, " The first is at ", place(which.max(results$at_floor)), ".")
  }
}

# Format 1 stored no notes, so they are made from what it did store. `tests` has the columns of a table of tests.
stored_notes <- function(result, fit, tests = NULL, subject = "samples") {
  result[["notes"]] %||% notes_of(lapply(as_columns(fit), rep, max(length(tests$method), 1L)), tests, subject)
}
