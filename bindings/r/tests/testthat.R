library(testthat)
library(renyipair)

test_check("renyipair")
