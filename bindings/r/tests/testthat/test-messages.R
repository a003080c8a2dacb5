# Messages name the row, the argument and the kind of part at fault. Python's test_messages.py has the same cases.

cases <- jsonlite::read_json(test_path("label-cases.json"), simplifyVector = TRUE, simplifyDataFrame = FALSE)
post <- cases$post
pre <- cases$pre
late <- post + c(1, 0, 3, -2, 2, 0, 4, 1, -1, 3, 2, 5)
arm <- rep(c("ctl", "drug"), each = 6)
long <- data.frame(id = sprintf("s%02d", 0:11), visit = rep(c("post", "pre"), each = 12), kg = c(post, pre))
lines <- utils::capture.output(utils::write.csv(long, row.names = FALSE, quote = FALSE))

test_that("an infinite value in a study has its row", {
  infinite <- function(column) replace(column, 9, -Inf)
  expect_row <- function(call, part, row = 9) {
    expect_refused(call, "degenerate", sprintf("^The %s.*infinite.*at row %s[.]$", part, row))
  }
  expect_row(renyi_change_test(post, infinite(pre), arm, subset = -1), 'group "drug"')
  expect_row(renyi_change_test(infinite(post), pre, arm, covariates = late), 'group "drug"')
  expect_row(renyi_change_test(post, pre, arm, covariates = list(late = infinite(late))), 'covariate "late"')
  expect_row(renyi_crossover_test(infinite(post), pre, arm), 'sequence "drug"')
  table <- cbind(post, pre, late = infinite(late))
  expect_row(renyi_repeated_test(table), 'condition "late"')
  expect_row(renyi_repeated_test(table, group = arm), 'condition "late"')
  expect_row(renyi_reliability(table), 'occasion "late"')
  expect_row(renyi_change_test(infinite(kg) ~ visit | id, long, group = rep(arm, 2)), 'group "drug"', '"s08"')
})

test_that("a pair of a long table is named by its subject, not by a number that is no row of it", {
  expect_refused(renyi_fit(replace(kg, 21, Inf) ~ visit | id, long), "degenerate", 'infinite at row "s08"')
  expect_refused(renyi_means_test(replace(kg, 21, 0) ~ visit | id, long, log = TRUE), "input", 'is 0 in row "s08"')
  expect_refused(renyi_reliability(kg ~ visit | id, long[-21, ], na.action = na.fail), "input", 'row "s08", column 2')
})

test_that("a table of one column points to the separator", {
  table <- utils::read.csv(text = chartr(",", ";", lines))
  for (call in list(renyi_fit, renyi_pairwise, renyi_repeated_test, function(data) renyi_fit(kg ~ visit | id, data))) {
    expect_refused(call(table), "input", "Check the separator")
  }
})

test_that("the decimals of a misread file are not tested in silence", {
  table <- utils::read.csv(text = "post;pre\n62;61,5\n71;72,2\n67;65,9")
  expect_warning(renyi_means_test(table), 'one column, "post.pre".*Check the separator', class = "renyi_table_warning")
  expect_silent(renyi_means_test(data.frame(`change, kg` = post - pre, check.names = FALSE)))
})

test_that("a stray third visit is named and counted", {
  table <- rbind(long, transform(long[1, ], visit = "week 6"))
  expect_refused(renyi_means_test(kg ~ visit | id, table), "input", 'visit has 3: post, pre.*"week 6", .* only 1')
})

test_that("a row of units is blamed", {
  for (units in c(",,kg", "-,,kg", "-,week,kg")) {
    table <- utils::read.csv(text = append(lines, units, 1))
    expect_refused(renyi_means_test(kg ~ visit | id, table), "input", '"kg" in row 1.*If its row holds units')
  }
})

test_that("a detection limit is told from other words", {
  for (text in c(cases$detection_limits, cases$other_words)) {
    failure <- expect_refused(renyi_means_test(c(1, text, 3)), "input", "is text .* in row 2")
    expect_identical(grepl("detection limit", failure$message), text %in% cases$detection_limits)
    expect_false(grepl("units", failure$message))
  }
})

test_that("an empty reference is called by the name of its argument", {
  arms <- rep(c("a", "b", "c"), 4)
  gapped <- cbind(post, pre) * ifelse(arms == "a", NA, 1)
  for (analysis in list(renyi_change_test, renyi_repeated_test)) {
    expect_refused(analysis(gapped, group = arms, reference = "a"), "degenerate", '"a" cannot be the reference')
  }
})

test_that("a crossover speaks of sequences", {
  for (given in list(list(post, pre, c(rep("a", 11), "b")), list(pre + 1, pre, arm))) {
    failure <- expect_refused(do.call(renyi_crossover_test, given), "degenerate", "^The sequence")
    expect_false(grepl("group", failure$message))
  }
})

test_that("reliability speaks of occasions, and goes on without an empty one", {
  expect_refused(renyi_reliability(matrix(1, 3, 1001)), "limit", "1,001 occasions, past the limit of 1,000")
  expect_warning(found <- renyi_reliability(cbind(post, pre, lost = NA)), 'The occasion "lost" has no values')
  expect_identical(found$icc, renyi_reliability(cbind(post, pre))$icc)
})

test_that("the limits of studies are reported, and each is an error of the one class", {
  limits <- renyi_library_info()$limits[c("compared", "terms", "study_cells", "grouped_rows")]
  expect_equal(unname(limits), c(1000, 200, 250e6, 1e6))
  values <- normal_matrix(3003, 201, 1)
  expect_refused(renyi_change_test(values[, 1], group = 0:3002 %/% 3), "limit", "1,001 groups")
  expect_refused(renyi_change_test(values[, 1], group = 0:3002 %/% 10, equal_var = TRUE), "limit", "200 at most")
  expect_refused(renyi_change_test(values[, 1], group = 0:3002 %% 2, covariates = values), "limit", "201 columns")
  expect_refused(renyi_repeated_test(t(values[1:1001, ])), "limit", "1,001 conditions")
  expect_refused(renyi_repeated_test(matrix(values[1:6e5], 600)), "limit", "past a limit")
})
