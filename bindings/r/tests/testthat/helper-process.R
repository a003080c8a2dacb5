# Runs a function in a new R process, with the package attached unless `attach` is FALSE.
in_new_process <- function(fun, ..., attach = TRUE, timeout = 100) {
  environment(fun) <- globalenv()
  callr::r(function(fun, arguments, attach) {
    if (attach) library(renyipair)
    do.call(fun, arguments)
  }, list(fun, list(...), attach), timeout = timeout, cleanup_tree = TRUE)
}

# The shell command that runs `code` as a script, in a new R process that finds the same packages.
script_command <- function(code, frame = parent.frame()) {
  script <- withr::local_tempfile(fileext = ".R", .local_envir = frame)
  writeLines(unlist(lapply(as.list(code)[-1], deparse)), script)
  libraries <- shQuote(paste(.libPaths(), collapse = ":"))
  paste0("env R_TESTS= R_LIBS=", libraries, " ", shQuote(file.path(R.home("bin"), "Rscript")), " ", shQuote(script))
}

shell_output <- function(command) {
  suppressWarnings(system2("bash", c("-c", shQuote(command)), stdout = TRUE, stderr = TRUE, timeout = 100))
}

# A number from /proc/self/status. It closes over nothing, so it can be sent to another process.
process_status <- local(envir = baseenv(), function(name) {
  as.numeric(gsub("[^0-9]", "", grep(paste0("^", name, ":"), readLines("/proc/self/status"), value = TRUE)))
})

local_cluster <- function(frame = parent.frame()) {
  withr::local_envvar(R_LIBS = paste(.libPaths(), collapse = ":"), R_TESTS = "")
  cl <- parallel::makePSOCKcluster(rep("localhost", 2), master = "127.0.0.1")
  withr::defer(parallel::stopCluster(cl), envir = frame)
  cl
}

# Runs configure in a copy of the package's sources, with stand-ins for some commands first on the PATH.
configure_with <- function(package, stand_ins) {
  folder <- withr::local_tempdir()
  system2("cp", c("-LR", shQuote(package), shQuote(folder)))
  for (name in names(stand_ins)) {
    writeLines(c("#!/bin/sh", stand_ins[[name]]), file.path(folder, name))
    Sys.chmod(file.path(folder, name), "755")
  }
  shell_output(sprintf("cd %s/r && RENYI_LIB_DIR= PATH=%1$s:$PATH ./configure", shQuote(folder)))
}
