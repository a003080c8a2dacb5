# Running parts of a job here, or on a `parallel` cluster.

read_cluster <- function(cl) {
  if (!is.null(cl) && (!inherits(cl, "cluster") || length(cl) == 0L)) {
    refuse_value("cl", "NULL or a cluster from parallel::makeCluster()", cl)
  }
  cl
}

# Cuts 0, ..., count - 1 into ranges c(first, count): one for each worker, or several, so that progress shows, when
# each would still hold `grain`.
split_range <- function(count, cl, grain) {
  rounds <- min(max(count %/% (length(cl) * grain), 1), 50)
  parts <- if (is.null(cl)) 1 else min(length(cl) * rounds, count)
  ends <- floor(count * seq(0, parts) / parts)
  Map(c, ends[-length(ends)], diff(ends))
}

# Samples enough for a part to outweigh its overhead, which may include simulating a null table.
grain_for <- function(n, settings, alpha) {
  plan <- if (!is.null(settings)) plan_test(settings, n, alpha)
  if (identical(plan$method, "permutation")) {
    1e7 / (n * settings$n_resamples)
  } else {
    max(1e7 / n, if (isTRUE(plan$table_rows > 0L)) 10 * settings$n_resamples)
  }
}

# Calls the package's function named `worker` as worker(task, options) on each task.
run_tasks <- function(tasks, worker, options, cl) {
  if (is.null(cl)) {
    worker <- get(worker, mode = "function")
    return(lapply(seq_along(tasks), function(i) worker(tasks[[i]], for_step(options, i, length(tasks)))))
  }
  report <- options$progress %||% identity
  options$progress <- NULL
  # Workers share their machine's processors, so each takes one unless told otherwise.
  options$threads <- max(options$threads, 1)
  results <- list()
  report(0)
  for (round in split(tasks, ceiling(seq_along(tasks) / length(cl)))) {
    results <- c(results, run_round(round, worker, options, cl))
    report(length(results) / length(tasks))
  }
  results
}

# After an interrupt, a cluster answers each request with its reply to an earlier one. Tickets tell them apart.
run_round <- function(tasks, worker, options, cl) {
  ticket <- tempfile()
  ask <- function(nodes, tasks) {
    parallel::clusterApply(cl[nodes], tasks, serve, ticket, worker, options, .Call(C_versions)[[2L]])
  }
  is_stale <- function(replies) !vapply(replies, function(reply) is.list(reply) && identical(reply$ticket, ticket), NA)
  replies <- ask(seq_along(tasks), tasks)
  if (any(is_stale(replies))) {
    caution("cluster", "The cluster is out of step since a call was interrupted. Restart it before any other use.")
  }
  while (length(stale <- which(is_stale(replies))) > 0L) {
    replies[stale] <- ask(stale, vector("list", length(stale)))
  }
  lapply(replies, function(reply) {
    if (inherits(reply$value, "renyi_error")) {
      stop(reply$value)
    }
    if (inherits(reply$value, "error")) {
      refuse("runtime", "A worker of the cluster failed: ", conditionMessage(reply$value))
    }
    reply$value
  })
}

# Runs on a worker, which may lack the package: so it must not close over the namespace.
serve <- local(envir = new.env(parent = baseenv()), function(task, ticket, worker, options, version) {
  if (is.null(task)) {
    return(NULL)
  }
  list(ticket = ticket, value = tryCatch(error = identity, {
    package <- loadNamespace("renyipair")
    if (package$renyi_library_info()$version != version) {
      stop("it has another version of renyipair. Install ", version, " on every worker.")
    }
    package[[worker]](task, options)
  }))
})

# Joins lists of columns, end to end.
bind_columns <- function(parts) {
  if (length(parts) == 1L) parts[[1L]] else do.call(Map, c(list(c), unname(parts)))
}

# Each part is a list that holds, under each of `names`, a list of columns.
join_parts <- function(parts, names) {
  lapply(stats::setNames(nm = names), function(name) bind_columns(lapply(parts, `[[`, name)))
}
