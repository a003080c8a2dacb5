# Tables and columns that are not R's own: those of arrow, queries that have not run yet, and lists of columns.

# A query is a list and an arrow Table an environment, so a formula would find no column in them, and look in the
# workspace.
collected <- function(value) {
  if (!is.object(value)) {
    value
  } else if (inherits(value, "ArrowDatum")) {
    as.vector(value)
  } else if (inherits(value, c("ArrowTabular", "Dataset", "RecordBatchReader", lazy_tables))) {
    # Only dplyr keeps any groups, and without it there are none.
    if (requireNamespace("dplyr", quietly = TRUE)) dplyr::collect(value) else as.data.frame(value)
  } else {
    value
  }
}

lazy_tables <- c("arrow_dplyr_query", "tbl_lazy", "dtplyr_step")

# For an argument that must be a table: a list with a name for each column is one too.
as_table <- function(value, name) {
  value <- collected(value)
  if (!identical(class(value), "list") || is.null(names(value))) {
    return(value)
  }
  columns <- lapply(value, collected)
  for (i in seq_along(columns)[-1L]) {
    both <- paste(names(columns)[c(1L, i)], "in", name)
    check_equal(NROW(columns[[1L]]), NROW(columns[[i]]), "values", list(variables = as.list(both)))
    if (labels_differ(labels_along(columns[[1L]], columns[[i]], 1L))) {
      caution("alignment", join(both, " and "), " have different names, but rows go by position. Order them alike.")
    }
  }
  new_frame(columns, names = labels_of(columns[[1L]]))
}

without_columns <- function(table, names) new_frame(.subset(table, !names(table) %in% names), names = labels_of(table))

# data.table sorts and assigns in place. Fits and tests notice that; other results need data of their own.
detached <- function(pairs) {
  for (side in c("x", "y")) {
    if (!is.null(pairs[[side]])) {
      pairs[[side]] <- pairs[[side]] * 1
    }
  }
  pairs
}

# Of a column of ids or groups among the measurements. `columns` has a matrix `x`, or the two vectors `x` and `y`.
warn_of_strays <- function(names, columns, mend) {
  lines <- join(gsub("\n", " ", names, fixed = TRUE, useBytes = TRUE), "\n")
  for (note in if (length(names) > 0L) .Call(C_stray_notes, columns, lines)) {
    caution("table", filled_in(note, function(word, i) dQuote(names[[i]], FALSE)), " ", mend)
  }
}
