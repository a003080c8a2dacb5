# The paper's example: cork deposits on the east and south sides of 28 trees (Rao, 1948), on the log scale.
# Usage: Rscript examples/cork.R CSV     The file has the columns tree, north, east, south and west.
library(renyipair)

path <- commandArgs(trailingOnly = TRUE)
if (length(path) != 1L) {
  stop("Usage: Rscript examples/cork.R CSV", call. = FALSE)
}
cork <- read.csv(path, row.names = "tree")
sides <- Pair(log(east), log(south)) ~ 1

both_tests <- function(trees, ...) {
  means <- renyi_means_test(sides, trees, ...)
  variances <- renyi_variances_test(sides, trees, ...)
  c(means = means$statistic, p = means$p.value, variances = variances$statistic, p = variances$p.value)
}

print(renyi_normality_test(sides, cork))

cat("\nThe paired t and Morgan-Pitman tests turn on two trees:\n")
print(round(rbind(
  "all trees" = both_tests(cork, alpha = 0),
  "without 16 and 18" = both_tests(cork[!row.names(cork) %in% c("16", "18"), ], alpha = 0)
), 4))

cat("\nThe paper's tests on all trees, by the tuning parameter alpha:\n")
as_in_paper <- function(alpha) both_tests(cork, alpha = alpha, start = "mle", method = "asymptotic")
print(round(t(sapply(setNames(nm = 0:7 / 10), as_in_paper)), 4))

cat("\nWith the robust start and the default p-values:\n")
print(renyi_compare(sides, cork, alpha = 0.5))
