# Small pieces of text that messages and printed results share.

`%||%` <- function(value, otherwise) if (is.null(value)) otherwise else value

join <- function(words, separator = ", ") paste(words, collapse = separator)

big <- function(number) {
  format(number, big.mark = ",", decimal.mark = ".", scientific = any(number >= 1e15), trim = TRUE)
}

variable_names <- function(pairs) {
  names <- c("x", "y")[seq_along(pairs$variables %||% 1:2)]
  for (i in seq_along(names)) {
    variable <- pairs$variables[[i]]
    # do.call() passes values in place of expressions. Deparsing is slow, above all where it has to choose backtick.
    if (is.name(variable)) {
      names[[i]] <- as.character(variable)
    } else if (is.language(variable)) {
      names[[i]] <- deparse(variable, 500L, backtick = TRUE, nlines = 1L)
    } else if (is.character(variable) && length(variable) == 1L) {
      names[[i]] <- variable
    }
  }
  if (is.null(pairs$log)) names else sprintf("log(%s)", names)
}

name_of <- function(expression) variable_names(list(variables = list(expression)))

data_name <- function(pairs) {
  names <- variable_names(pairs)
  if (length(names) == 1L) names else sprintf("%s and %s", names[[1L]], names[[2L]])
}

contrast_name <- function(pairs) join(variable_names(pairs["variables"]), if (is.null(pairs$log)) " - " else " / ")

# In the data as the user gave them, before any subset.
row_numbers <- function(pairs, positions) if (is.null(pairs$rows)) positions else pairs$rows[positions]

# For a message. A pair of a long table has no one number, but it has its subject's name.
row_name <- function(pairs, position) {
  if (is.null(pairs$labels)) row_numbers(pairs, position) else dQuote(pairs$labels[[position]], FALSE)
}

row_and_column <- function(index, values) {
  if (NCOL(values) == 1L) {
    return(index)
  }
  place <- arrayInd(index, dim(values))
  paste0(row_name(list(labels = rownames(values)), place[[1L]]), ", column ", place[[2L]])
}

separator_hint <- function(n_columns) if (n_columns == 1L) " Check the separator that the file was read with."

row_labels <- function(pairs, positions) {
  if (is.null(pairs$labels)) as.character(row_numbers(pairs, positions)) else pairs$labels[positions]
}

# Their names, or else their numbers.
flagged_rows <- function(pairs, flags) pairs$labels[flags] %||% row_numbers(pairs, which(unname(flags)))

sample_place <- function(pairs) {
  if (is_grouped(pairs)) {
    return(function(i) group_name(pairs$groups, i))
  }
  function(i) paste0(if (pairs$by_row) "row " else "column ", i, sprintf(" (%s)", pairs$samples[i]))
}

# With as many more digits as tell it from a usual level: 0.04975 is not shown as 0.05.
format_pvalue <- function(pvalue, digits) {
  tried <- digits:max(digits, 7L)
  is_clear <- !signif(pvalue, tried) %in% c(0.1, 0.05, 0.01, 0.001)
  format.pval(pvalue, digits = tried[[which.max(is_clear)]])
}

format_pvalues <- function(pvalues, is_bound, digits) {
  shown <- vapply(pvalues, format_pvalue, "", digits)
  paste0(ifelse(is_bound & !startsWith(shown, "<"), "<=", ""), shown)
}

with_tuning <- function(title, alpha) sprintf("%s (tuning parameter %g)", title, alpha)

# `used` is a fit or a test of the pairs.
footer <- function(pairs, used = pairs) paste(pairs_counted(pairs, used), outliers_listed(pairs, used))

pairs_counted <- function(pairs, used) {
  unmatched <- if (isTRUE(pairs$n_unmatched > 0L)) sprintf(", %s for want of a partner", big(pairs$n_unmatched)) else ""
  omitted <- if (used$n_omitted > 0L) sprintf(" (and %s left out as missing%s)", big(used$n_omitted), unmatched)
  paste0(big(used$n), " pairs", omitted, ".")
}

rows_listed <- function(pairs, positions, most = 10L) {
  has_more <- length(positions) > most
  join(c(row_labels(pairs, if (has_more) positions[seq_len(most)] else positions), if (has_more) "and more"))
}

outliers_listed <- function(pairs, used, where = "") {
  outliers <- which(used$outliers)
  if (length(outliers) == 0L) {
    return(paste0("No rows are flagged", where, "."))
  }
  weight <- if (used$alpha > 0) "" else ", at full weight"
  sprintf("Flagged rows%s%s (%s): %s.", where, weight, big(length(outliers)), rows_listed(pairs, outliers))
}

print_notes <- function(notes) writeLines(strwrap(as.character(notes), width = max(getOption("width"), 40L) + 1L))

# Each begins a paragraph of its own.
print_caveats <- function(notes) {
  writeLines(strwrap(sprintf("Note: %s", notes), width = max(getOption("width"), 40L) + 1L, exdent = 2L))
}

print_heading <- function(title, data = NULL) cat("\n\t", title, "\n\n", sprintf("data:  %s\n", data), sep = "")
