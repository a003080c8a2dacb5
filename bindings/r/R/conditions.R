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

caution <- function(kind, ...) {
  classes <- c(paste0("renyi_", kind, "_warning"), "renyi_warning")
  warning(warningCondition(paste0(...), class = classes, call = entry_call()))
}

# The glue calls this when a call of the library fails.
refuse_status <- function(status, message) {
  kind <- switch(status,
    too_large = "limit",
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
    refuse("degenerate", why_not_fitted(record, pairs), fields = record[c("status", "cause")])
  }
}

why_not_fitted <- function(record, pairs) {
  if (record$cause %in% c("infinite_x", "infinite_y")) {
    return(infinity_message(pairs))
  }
  if (record$status == "too_few") {
    return(too_few_message(record$n, pairs, least = if (identical(record$basis, "differences")) 2L else 4L))
  }
  names <- variable_names(pairs)
  legend <- if (length(names) == 2L && !identical(names, c("x", "y"))) {
    sprintf(" Here x is %s and y is %s.", names[[1L]], names[[2L]])
  }
  paste0(.Call(C_explain, record$status, record$cause), legend)
}

infinity_message <- function(pairs) {
  first <- which.max(is.infinite(pairs$x) | is.infinite(pairs$y %||% 0))
  side <- if (is.infinite(pairs$x[[first]])) 1L else 2L
  sprintf(
    "%s is infinite (%s in row %s), perhaps from log(0). Remove that pair or set it to NA.",
    variable_names(pairs)[[side]], pairs[[c("x", "y")[[side]]]][[first]], row_numbers(pairs, first)
  )
}

too_few_message <- function(n, pairs, least) {
  all_missing <- c(all(is.na(pairs$x)), if (!is.null(pairs$y)) all(is.na(pairs$y)))
  cause <- if (length(pairs$x) == 0L) {
    "The data are empty. Check the filter or the subset that made them."
  } else if (any(all_missing)) {
    paste(variable_names(pairs)[all_missing][[1L]], "is all missing, from row 1 on. Check how it was read.")
  } else {
    sprintf("Too few pairs: %d complete of %d.", n, length(pairs$x))
  }
  paste(cause, "At least", least, "complete pairs are needed.")
}

# One warning for many fits, which counts each cause. `place(i)` words the position of fit i.
warn_of_failures <- function(fits, place, unit = "samples") {
  bad <- which(fits$status != "ok")
  if (length(bad) == 0L) {
    return(invisible())
  }
  causes <- paste(fits$status[bad], fits$cause[bad])
  lines <- vapply(split(bad, factor(causes, unique(causes))), function(group) {
    first <- group[[1L]]
    sprintf(
      "* %d %s, first at %s. %s", length(group), fits$status[[first]], place(first),
      .Call(C_explain, fits$status[[first]], if (is.null(fits$cause)) "none" else fits$cause[[first]])
    )
  }, "")
  caution("batch", length(bad), " of ", length(fits$status), " ", unit, " have no majority fit:\n", join(lines, "\n"))
}
