# A small cache of the simulated fits behind calibrated p-values. It only saves time: results are the same without it.

most_tables <- 32L
most_table_bytes <- 2^26

# The table for the commonest n among `fits`, or NULL where none is needed or it is too large to keep.
null_table_for <- function(fits, settings, options) {
  n <- fits$n[!is.na(fits$residual_sd)]
  if (length(n) == 0L || fits$start[[1L]] == "given" || table_bytes(settings) > most_table_bytes) {
    return(NULL)
  }
  sizes <- if (min(n) == max(n)) n[[1L]] else unique(n)
  n <- if (length(sizes) == 1L) sizes else sizes[[which.max(tabulate(match(n, sizes)))]]
  if (.Call(C_resolve_method, settings, n, fits$alpha[[1L]]) == "calibrated") {
    design <- list(n = n, alpha = fits$alpha[[1L]], start = fits$start[[1L]])
    cached_table(c(design, settings[c("seed", "n_resamples")]), options)
  }
}

table_bytes <- function(design) 5 * 8 * design$n_resamples

cached_table <- function(design, options) {
  key <- do.call(sprintf, c("%d %a %s %a %a", unname(design)))
  table <- the$tables[[key]] %||% c(design, .Call(C_simulate_null, design, options))
  # Most recently used first.
  tables <- c(stats::setNames(list(table), key), the$tables[names(the$tables) != key])
  the$tables <- tables[seq_along(tables) <= most_tables & cumsum(vapply(tables, table_bytes, 0)) <= most_table_bytes]
  table
}
