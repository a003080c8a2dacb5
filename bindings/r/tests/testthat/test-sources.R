test_that("no name is defined in two places, where the later would silently win", {
  code <- do.call(c, lapply(list.files(repository_path("bindings", "r", "R"), full.names = TRUE), parse))
  assignments <- Filter(function(line) is.call(line) && identical(line[[1]], quote(`<-`)), code)
  names <- vapply(assignments, function(line) deparse1(line[[2]]), "")
  expect_gt(length(names), 100)
  expect_identical(names[duplicated(names)], character())
})
