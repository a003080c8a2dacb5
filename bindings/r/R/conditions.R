# Classed errors and warnings.

# The call by which the user entered the package.
entry_call <- function() {
  for (i in seq_len(sys.nframe())) {
    if (identical(environment(sys.function(i)), environment(entry_call))) {
      return(sys.call(i))
    }
  }
}

refuse <- function(kind, ..., fields = list()) {
  kinds <- c(kind, switch(kind, degenerate = "input", limit = "argument"))
  condition <- c(list(message = paste0(...), call = entry_call()), fields)
  stop(structure(condition, class = c(paste0("renyi_", kinds, "_error"), "renyi_error", "error", "condition")))
}

refuse_limit <- function(...) refuse("limit", ..., fields = list(status = "too_large"))

caution <- function(kind, ...) {
  classes <- c(paste0("renyi_", kind, "_warning"), "renyi_warning")
  warning(warningCondition(paste0(...), class = classes, call = entry_call()))
}

# The glue calls this when a call of the library fails.
refuse_status <- function(status, message) {
  kind <- switch(status,
    too_large = , too_many_terms = "limit",
    data_changed = "input",
    if (status %in% c("out_of_memory", "thread_failed", "internal_error", "cancelled")) "runtime" else "argument"
  )
  refuse(kind, message, fields = list(status = status))
}

# Raises if a single sample has no fit, and warns if it has a minority fit.
check_fitted <- function(record, pairs, minority = notes_of(record, kind = "minority")) {
  if (record$status == "minority") {
    caution("minority", minority)
  } else if (record$status != "ok") {
    refuse("degenerate", explain(record, pairs), fields = record[c("status", "cause")])
  }
}

# The library's words on why `records` have no majority fit, with the user's names in them. `place(i)` words the
# position of record i.
explain <- function(records, pairs = NULL, place = NULL, subject = "samples") {
  filled_in(.Call(C_explain, if (!is_grouped(pairs)) pairs, records, subject), function(word, i) {
    names <- variable_names(pairs)
    switch(word, x = names[[1L]], y = names[[2L]], row = paste("row", row_name(pairs, i)), sample = place(i))
  })
}

# words_for(word, i) stands in place of the library's braces, such as {x} and {row 3}. It counts from 1.
filled_in <- function(text, words_for) {
  gaps <- gregexpr("[{][a-z]+ ?[0-9]*[}]", text)
  parts <- strsplit(regmatches(text, gaps)[[1L]], "[{ }]")
  regmatches(text, gaps) <- list(vapply(parts, function(gap) words_for(gap[[2L]], as.integer(gap[3L]) + 1L), ""))
  text
}

warn_of_failures <- function(records, pairs, place = sample_place(pairs), subject = "samples") {
  if (any(records$status != "ok")) {
    caution("batch", explain(records, pairs, place, subject))
  }
}
