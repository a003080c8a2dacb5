# Small pieces of text that messages and printed results share.

`%||%` <- function(value, otherwise) if (is.null(value)) otherwise else value

join <- function(words, separator = ", ") paste(words, collapse = separator)

big <- function(number) {
  format(number, big.mark = ",", decimal.mark = ".", scientific = any(number >= 1e15), trim = TRUE)
}

variable_names <- function(pairs) {
  names <- c("x", "y")
  for (i in 1:2) {
    variable <- pairs$variables[[i]]
    # do.call() passes values in place of expressions.
    if (is.language(variable)) {
      names[[i]] <- deparse1(variable, nlines = 1L)
    } else if (is.character(variable) && length(variable) == 1L) {
      names[[i]] <- variable
    }
  }
  names
}

data_name <- function(pairs) join(variable_names(pairs), " and ")

# In the data as the user gave them, before any subset.
row_numbers <- function(pairs, positions) if (is.null(pairs$rows)) positions else pairs$rows[positions]

row_and_column <- function(index, values) {
  if (NCOL(values) > 1L) join(arrayInd(index, dim(values))[1:2], ", column ") else index
}

row_labels <- function(pairs, positions) {
  if (is.null(pairs$labels)) as.character(row_numbers(pairs, positions)) else pairs$labels[positions]
}

sample_place <- function(pairs) {
  if (is_grouped(pairs)) {
    return(function(i) group_name(pairs$groups, i))
  }
  function(i) paste0(if (pairs$by_row) "row " else "column ", i, sprintf(" (%s)", pairs$samples[i]))
}

with_tuning <- function(title, alpha) sprintf("%s (tuning parameter %g)", title, alpha)

fit_footer <- function(fit, most = 10L) {
  outliers <- which(fit$outliers)
  listed <- join(c(row_labels(fit, utils::head(outliers, most)), if (length(outliers) > most) "..."))
  treatment <- if (fit$alpha > 0) "Set aside as outliers" else "Outliers, at full weight"
  unmatched <- if (isTRUE(fit$n_unmatched > 0L)) sprintf(", %s for want of a partner", big(fit$n_unmatched)) else ""
  omitted <- if (fit$n_omitted > 0L) sprintf(" (and %s left out as missing%s)", big(fit$n_omitted), unmatched)
  found <- if (length(outliers) > 0L) sprintf("%s (%s): %s.", treatment, big(length(outliers)), listed)
  paste0(big(fit$n), " pairs", omitted, ". ", found %||% "No outliers.")
}

print_notes <- function(notes) writeLines(strwrap(as.character(notes), width = max(getOption("width"), 40L) + 1L))

print_heading <- function(title, data = NULL) cat("\n\t", title, "\n\n", sprintf("data:  %s\n", data), sep = "")
