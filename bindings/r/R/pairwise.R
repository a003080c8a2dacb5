#' Test every pair of columns
#'
#' Runs one of the [renyi_tests] on each pair of columns, each on the rows that are complete for that pair, and adjusts
#' the p-values for their number.
#'
#' Adjustment needs small p-values. The default ones have no floor, but a simulated one cannot go below about
#' 1 / `n_resamples`. So the smallest of those draw more resamples, enough for an adjusted p-value to reach 0.01, and a
#' warning tells when the floor may still hide a discovery.
#'
#' @param data A numeric matrix or data frame with a variable in each column.
#' @param test `"means"`, `"variances"`, `"correlation"`, `"means_variances"`, `"covariance"`, `"mean_vector"`,
#'   `"covariance_matrix"` or `"equivalence"`.
#' @param null The null value, as that test takes it. `NULL` is no difference, equal variances, no correlation, or the
#'   standard normal.
#' @param form The form of the statistic, or `NULL` for the test's default.
#' @param max_resamples The most resamples for a small p-value. `NULL` sets it by the number of tests.
#' @param conf.level The confidence level of the intervals, or `NULL` for none.
#' @param na.action `na.omit` or `na.fail`.
#' @param cl A cluster from [parallel::makeCluster()] whose workers have this package, or `NULL` to work here. The
#'   results are the same.
#' @inheritParams renyi_tests
#' @return A list with `table`, a data frame with a row for each pair, in which `p.holm` and `p.bh` are the Holm and
#'   Benjamini-Hochberg adjusted p-values; `p.value`, the unadjusted ones as a matrix; and `correlation`, the matrix of
#'   robust correlations. Each is fitted on its own, so that matrix need not be positive definite. A one-sided p-value
#'   is that of the earlier column as `x`, on both sides of the diagonal. [tidy()] and [as.data.frame()] give the table,
#'   and [plot()][plot.renyi_pairwise] draws it.
#' @examples
#' result <- renyi_pairwise(swiss[1:4])
#' result
#' round(result$correlation, 2)
#' @export
renyi_pairwise <- function(
    data, test = "correlation", ..., null = NULL, form = NULL, alpha = 0.2, alternative = "two.sided",
    conf.level = NULL, method = "auto", start = "robust", n_resamples = 9999, max_resamples = NULL, seed = 0,
    na.action = getOption("na.action"), threads = NULL, progress = NULL, cl = NULL) {
  no_dots(...)
  settings <- read_settings(read_choice(test, "test"), form, alternative, method, n_resamples, max_resamples, seed)
  settings <- with_any_null(settings, null)
  settings$confidence_level <- read_confidence(conf.level, FALSE)
  options <- read_options(alpha, start, threads, progress)
  data <- as_table(data, "data")
  values <- read_columns(data, na.action, least = if (settings$test %in% tests_of_means) 2L else 4L)
  names <- colnames(data) %||% paste0("V", seq_len(ncol(values)))
  # Any two variables may be correlated.
  if (!settings$test %in% c("correlation", "covariance")) {
    warn_of_strays(names, list(x = values), "Leave out any column that is not one.")
  }
  pairs <- column_pairs(ncol(values))
  first <- pairs$first
  second <- pairs$second
  if (is.null(max_resamples)) {
    settings$max_resamples <- .Call(C_resamples_for_tests, length(first))
  }

  done <- test_column_pairs(values, first, second, settings, options, read_cluster(cl))
  place <- function(i) paste(names[[first[[i]]]], "and", names[[second[[i]]]])
  warn_of_failures(done$evidence, column_samples(values, first, second), place, "pairwise")
  columns <- c(test_columns(done, settings), evidence_columns(done, settings))
  warn_of_floor(done, place, "pairwise", "hidden_discovery")
  columns <- append(columns, adjusted_columns(columns$p.value), after = match("p.value", names(columns)))

  square <- function(entries, diagonal) {
    matrix <- structure(diag(diagonal, length(names)), dimnames = list(names, names))
    matrix[cbind(first, second)] <- matrix[cbind(second, first)] <- entries
    matrix
  }
  structure(class = "renyi_pairwise", list(
    table = new_frame(c(list(x = names[first], y = names[second]), columns)), correlation = square(done$fits$rho, 1),
    test = settings$test, alpha = options$alpha, format_version = format_version,
    notes = test_notes(done, "pairwise"), p.value = square(columns$p.value, NaN)
  ))
}

column_pairs <- function(count) {
  later <- rev(seq_len(count - 1L))
  list(first = rep.int(seq_len(count - 1L), later), second = sequence(later, from = seq(2L, count)))
}

read_columns <- function(data, na.action, least) {
  if (length(dim(data)) != 2L || ncol(data) < 2L) {
    hint <- separator_hint(length(colnames(data)))
    refuse("input", "data must be a matrix or a data frame with at least two columns.", hint)
  }
  check_limit(choose(ncol(data), 2L), "The number of pairs of columns", "samples")
  values <- as_numbers(data, "data")
  if (nrow(values) < least) {
    refuse("input", "data has ", nrow(values), " of the ", least, " rows needed. Put the variables in columns.")
  }
  apply_na_action(list(x = values, y = values, variables = list("data", "data"), by_row = FALSE), na.action)$x
}

# Tests that share a simulated null table run once, here, on fits that were sent out. Any others are sent out whole.
test_column_pairs <- function(values, first, second, settings, options, cl) {
  shares <- plan_test(settings, nrow(values), options$alpha)$table_rows > 0L
  sent <- if (!shares) settings
  # Tasks carry data, and the more there are, the more often a column is sent. So they are larger than a simulation's.
  ranges <- split_range(length(first), cl, 10 * grain_for(nrow(values), sent, options$alpha))
  plan <- plan_column_pairs(values, first, second, ranges)
  tasks <- lapply(plan$tasks, c, list(settings = sent))
  parts <- run_tasks(tasks, "pairwise_task", for_step(options, 1L, 1L + shares), cl)
  done <- join_parts(parts, names(parts[[1L]]))
  if (!is.null(plan$places)) {
    done <- lapply(done, lapply, `[`, plan$places)
  }
  if (!shares) {
    return(done)
  }
  test_samples(column_samples(values, first, second), settings, for_step(options, 2L, 2L), done$fits)
}

column_samples <- function(values, first, second) list(x = values, y = values, x_index = first, y_index = second)

# A task for each range, which carries only the columns that it needs. So that those are few, the columns are cut into
# blocks and the pairs taken block against block; `places` puts the results back in order.
plan_column_pairs <- function(values, first, second, ranges) {
  if (length(ranges) == 1L) {
    return(list(tasks = list(list(values = values, first = first, second = second))))
  }
  block <- ceiling(seq_len(ncol(values)) * ceiling(sqrt(2 * length(ranges))) / ncol(values))
  turns <- order(block[first], block[second])
  tasks <- lapply(ranges, function(range) {
    part <- turns[range[[1L]] + seq_len(range[[2L]])]
    used <- unique(c(first[part], second[part]))
    list(values = values[, used], first = match(first[part], used), second = match(second[part], used))
  })
  list(tasks = tasks, places = order(turns))
}

# The fits are made even for a test that needs none, as the result has their correlations.
pairwise_task <- function(task, options) {
  pairs <- column_samples(task$values, task$first, task$second)
  if (is.null(task$settings)) {
    return(list(fits = .Call(C_fit_batch, pairs, options)))
  }
  test_samples(pairs, task$settings, options, fits = TRUE)
}

#' @export
as.data.frame.renyi_pairwise <- function(x, ...) x$table

#' @export
print.renyi_pairwise <- function(x, digits = 3L, ..., n = 20L) {
  print_heading(with_tuning(paste0(test_title(x$test, x$alpha), ", for each pair of columns"), x$alpha))
  table <- x$table
  rows <- if (nrow(table) > n) order(table$p.value)[seq_len(n)] else seq_len(nrow(table))
  hidden <- c(
    "stderr", "statistic", "df", "df2", "n_resamples", "n_omitted", "alpha", "support", idle_columns(table),
    if (all(table$status == "ok")) "status"
  )
  print(table[rows, !names(table) %in% hidden], digits = digits, row.names = FALSE)
  print_notes(c(
    "", if (nrow(table) > n) sprintf("These have the %d smallest p-values of %s; $table has all.", n, big(nrow(table))),
    x$notes
  ))
  invisible(x)
}
