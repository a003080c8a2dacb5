# Times renyi_fit beside R's robust covariance estimators, taking turns. Prints a line for each: name, then ratios.
library(renyipair)

peers <- list(
  "`robustbase::covMcd`" = function(pairs) robustbase::covMcd(pairs),
  "`rrcov::CovOgk`" = function(pairs) rrcov::CovOgk(pairs),
  "`MASS::cov.trob`" = function(pairs) MASS::cov.trob(pairs)
)

# The clock is coarse, so a quick call is repeated until it has run for a while.
seconds <- function(call) {
  repeats <- 1
  repeat {
    began <- Sys.time()
    for (i in seq_len(repeats)) call()
    taken <- as.numeric(Sys.time() - began, units = "secs")
    if (taken > 0.03) {
      return(taken / repeats)
    }
    repeats <- 4 * repeats
  }
}

set.seed(1)
ratios <- vapply(c(25, 1000, 100000), function(n) {
  x <- rnorm(n)
  y <- 0.6 * x + 0.8 * rnorm(n) + 10 * (seq_len(n) %% 20 == 0)
  pairs <- cbind(x, y)
  calls <- c(function() renyi_fit(x, y, threads = 1), lapply(peers, function(peer) function() peer(pairs)))
  best <- apply(replicate(3, vapply(calls, seconds, 0)), 1, min)
  best[-1] / best[1]
}, numeric(length(peers)))
write.table(ratios, sep = "\t", quote = FALSE, col.names = FALSE)
