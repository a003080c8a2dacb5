# The shape of a batch: two matrices of samples, or a matrix and a vector.

is_batch <- function(pairs) !is.null(pairs$by_row)

# One column is one sample; but by row, a matrix gives a data frame whatever its shape.
holds_many <- function(values, by_row) is.matrix(values) && (by_row || ncol(values) != 1L)

# Pairs in a sample, and samples. A vector has no count of samples: it goes with every one on the other side.
extent <- function(values, by_row) {
  if (!is.matrix(values)) c(length(values), NA) else if (by_row) rev(dim(values)) else dim(values)
}

batch_extent <- function(pairs) extent(if (is.matrix(pairs$x)) pairs$x else pairs$y, isTRUE(pairs$by_row))

check_batch <- function(pairs, allowed, least) {
  if (!allowed) {
    refuse("input", "This call takes one sample, but x or y has several columns. Give one column of each.")
  }
  sizes <- cbind(extent(pairs$x, pairs$by_row), extent(pairs$y, pairs$by_row))
  check_equal(sizes[1L, 1L], sizes[1L, 2L], "values in a sample", pairs)
  if (!anyNA(sizes)) {
    check_equal(sizes[2L, 1L], sizes[2L, 2L], "samples", pairs)
  }
  size <- batch_extent(pairs)
  if (size[[2L]] == 0L) {
    refuse("input", "The data are empty: there are no samples. Check the filter that made them.")
  }
  if (size[[1L]] < least) {
    refuse(
      "degenerate", "Too few pairs: each sample has ", size[[1L]], ", and ", least, " are needed. If the samples are ",
      if (pairs$by_row) 'in columns, use by = "column".' else 'in rows, use by = "row".',
      fields = list(status = "too_few", cause = "none")
    )
  }
  check_limit(size[[2L]], "The number of samples", "samples")
}
