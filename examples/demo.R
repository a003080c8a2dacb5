# Analyses two data sets that ship with R, classically and robustly.
# Usage: Rscript examples/demo.R DIR
# DIR gets the data (sleep.csv, animals.csv) for the Python and C demos, and the numbers (r.txt) to compare with theirs.
library(renyipair)

directory <- commandArgs(trailingOnly = TRUE)
if (length(directory) != 1L) {
  stop("Usage: Rscript examples/demo.R DIR", call. = FALSE)
}
dir.create(directory, showWarnings = FALSE, recursive = TRUE)

drugs <- split(datasets::sleep, datasets::sleep$group)
data_sets <- list(
  sleep = list(
    credit = "Extra hours of sleep of ten patients on two drugs (datasets::sleep; Cushny and Peebles, 1905).",
    pairs = data.frame(drug_1 = drugs[[1L]]$extra, drug_2 = drugs[[2L]]$extra, row.names = drugs[[1L]]$ID)
  ),
  animals = list(
    credit = "Log body and brain weights of 28 land animals (MASS::Animals; Rousseeuw and Leroy, 1987).",
    pairs = setNames(log(MASS::Animals), c("log_body", "log_brain"))
  )
)

numbers <- character()
for (name in names(data_sets)) {
  pairs <- data_sets[[name]]$pairs
  comparison <- renyi_compare(pairs)
  cat("\n", data_sets[[name]]$credit, "\n", sep = "")
  print(comparison)

  rows <- sprintf("%s,%.17g,%.17g", row.names(pairs), pairs[[1L]], pairs[[2L]])
  writeLines(c("name,x,y", rows), file.path(directory, paste0(name, ".csv")))
  tests <- subset(comparison$table, test != "means_variances")
  tests <- tests[order(tests$alpha), ]
  lines <- with(tests, sprintf("%s %g %s %.17g %.17g %.17g", name, alpha, test, estimate, statistic, p.value))
  numbers <- c(numbers, lines)
}
writeLines(numbers, file.path(directory, "r.txt"))
