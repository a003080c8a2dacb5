# An untidy table gives the clean table's result, or a warning or an error that names the cause and the rows.

cases <- jsonlite::read_json(test_path("label-cases.json"), simplifyVector = TRUE, simplifyDataFrame = FALSE)
wide <- data.frame(id = sprintf("s%02d", 1:12), arm = rep(c("ctl", "drug"), each = 6), cases[c("post", "pre")])
visits <- with(wide, data.frame(id, arm, visit = rep(c("post", "pre"), each = 12), y = c(post, pre)))
late <- wide$post + c(1, 0, 3, -2, 2, 0, 4, 1, -1, 3, 2, 5)

edited <- function(table, column, rows, entries) replace(table, column, list(replace(table[[column]], rows, entries)))

by_arm <- function(table, ...) renyi_change_test(Pair(post, pre) ~ arm, table, alpha = 0, ...)

long_by_arm <- function(table, ...) renyi_change_test(y ~ visit | id, table, group = "arm", alpha = 0, ...)

expect_welch <- function(result, without = integer(), n_omitted = length(without)) {
  expected <- t.test(post - pre ~ arm, wide[!1:12 %in% without, ])
  testthat::expect_equal(c(result$statistic, result$p.value), c(expected$statistic, expected$p.value))
  testthat::expect_identical(result$groups$group, c("ctl", "drug"))
  testthat::expect_equal(result$n_omitted, n_omitted)
}

expect_paired <- function(result, without = integer(), n_omitted = length(without)) {
  expected <- t.test((wide$post - wide$pre)[!1:12 %in% without])
  testthat::expect_equal(c(result$statistic, result$p.value), c(expected$statistic, expected$p.value))
  testthat::expect_equal(result$n_omitted, n_omitted)
}

expect_told <- function(call, pattern) testthat::expect_warning(call, pattern, class = "renyi_table_warning")

for (case in cases$labels) {
  test_that(paste("the rule for labels:", case$why), {
    labels <- in_use(as_labels(if (is.null(case$declared)) case$given else factor(case$given, case$declared), "arm"))
    expect_identical(list(levels(labels), as.integer(labels)), list(case$levels, case$places))
    said <- capture_warnings(warn_of_spellings(labels, "arm"))
    expect_identical(grepl(case$warning %||% "", said), rep(TRUE, length(case$warning)))
  })
}

test_that("labels are the same in Windows' encoding, and in the C locale", {
  unmarked <- rawToChar(as.raw(c(0xc3, 0xa9, 0xc2, 0xa0)))
  western <- rawToChar(as.raw(c(0xe9, 0xa0)))
  for (locale in c("C", Sys.getlocale("LC_CTYPE"))) {
    labels <- withr::with_locale(c(LC_CTYPE = locale), as_labels(c(unmarked, western, "e\u0301"), "arm"))
    expect_identical(levels(labels), "\u00e9")
  }
})

test_that("blank arms are missing, and spaces are dropped", {
  for (hold in list(identity, factor, I)) {
    expect_welch(by_arm(transform(edited(wide, "arm", c(2, 9), c("", " ")), arm = hold(arm))), c(2, 9))
    spaced <- transform(edited(wide, "arm", c(8, 10), c("drug ", " drug")), arm = hold(arm))
    expect_welch(expect_silent(by_arm(spaced, baseline = "drug ")))
  }
  gapped <- transform(edited(wide, "arm", c(2, 9), NA), arm = addNA(arm))
  expect_welch(by_arm(gapped), c(2, 9))
  expect_refused(by_arm(gapped, na.action = na.fail), "input", "arm has a missing value in row 2")
})

test_that("labels that differ in case are named with their rows", {
  table <- edited(wide, "arm", c(8, 10), "Drug")
  expect_told(by_arm(table, subset = -1), '"Drug" \\(rows 8, 10\\) and "drug" \\(rows 7,')
  expect_told(long_by_arm(edited(visits, "arm", c(8, 10, 20, 22), "Drug")), '"Drug" \\(rows 8, 10, 20, 22\\)')
  expect_told(long_by_arm(edited(visits, "id", 20, "S08")), '"S08" \\(row 20\\) and "s08" \\(row 8\\)')
})

test_that("blank ids are not paired, but counted", {
  for (blank in c("", NA)) {
    table <- edited(visits, "id", c(2, 21), blank)
    # Two subjects lack a visit, and two values a subject.
    expect_told(expect_paired(renyi_means_test(y ~ visit | id, table, alpha = 0), c(2, 9), 4), "no id in rows 2, 21")
    expect_told(expect_welch(long_by_arm(table), c(2, 9), 4), "no id")
  }
  post <- setNames(wide$post, replace(wide$id, 2, ""))
  pre <- setNames(wide$pre, replace(wide$id, c(4, 9), c("s04 ", "")))
  expect_paired(renyi_means_test(post, rev(pre), align = TRUE, alpha = 0), c(2, 9), 4)
  # The names are the same, but the blanks need not be the same subjects.
  sides <- lapply(wide[c("post", "pre")], setNames, replace(wide$id, c(2, 9), ""))
  expect_paired(renyi_means_test(sides$post, sides$pre, align = TRUE, alpha = 0), c(2, 9), 4)
})

ordinary <- list(
  `ids with spaces` = edited(visits, "id", c(4, 21), c("s04 ", "\u00a0s09")),
  `visits with spaces` = edited(visits, "visit", c(4, 21), c("post ", " pre")),
  `empty rows` = rbind(visits, list(NA, NA, NA, NA), list("", "", "", NA), list("", "", "", NA)),
  `the arm on the first row` = edited(visits, "arm", 13:24, ""),
  `logical visits` = transform(visits, visit = visit == "pre"),
  `dates as visits` = transform(visits, visit = as.Date("2020-01-01") + (visit == "pre")),
  `integer64 visits` = transform(visits, visit = bit64::as.integer64(ifelse(visit == "pre", 2, -10))),
  `long integer64 ids` = transform(visits, id = bit64::as.integer64("9000000000000000000") + c(1:12, 1:12)),
  `value labels` = transform(
    visits,
    arm = haven::labelled(2 + (arm == "drug"), c(drug = 3, ctl = 2)),
    visit = haven::labelled(1L + (visit == "pre"), c(week12 = 1L, baseline = 2L))
  )
)

for (kind in names(ordinary)) {
  test_that(paste("a long table with", kind, "gives the clean result"), {
    table <- ordinary[[kind]]
    expect_paired(expect_silent(renyi_means_test(y ~ visit | id, table, alpha = 0)))
    expect_welch(expect_silent(long_by_arm(table)))
    expect_identical(renyi_agreement(y ~ visit | id, table)$bias, renyi_agreement(wide$post, wide$pre)$bias)
  })
}

test_that("integer64 visits are sorted as numbers without bit64", {
  file <- withr::local_tempfile()
  saveRDS(transform(visits, visit = bit64::as.integer64(ifelse(visit == "pre", -2, -100000))), file)
  result <- in_new_process(function(file) renyi_means_test(y ~ visit | id, readRDS(file), alpha = 0), file)
  expect_paired(result)
  expect_identical(result$data.name, "y (visit -100000) and y (visit -2)")
})

test_that("value labels name the arms, and declared codes are missing", {
  codes <- replace(rep(1:2, each = 6), c(2, 9), 9)
  known <- c(ctl = 1, drug = 2)
  stata <- haven::labelled(replace(codes, c(2, 9), haven::tagged_na("a")), c(known, refused = haven::tagged_na("a")))
  spss <- haven::labelled_spss(codes, c(known, unknown = 9), na_values = 9)
  text <- haven::labelled_spss(letters[codes], c(ctl = "a", drug = "b"), na_values = "i")
  for (labelled in list(stata, spss, text)) {
    expect_welch(by_arm(transform(wide, arm = labelled)), c(2, 9))
  }
  for (baseline in list("ctl", 1)) {
    expect_identical(by_arm(transform(wide, arm = stata), baseline = baseline)$pairwise$y, "ctl")
  }
  doses <- transform(wide, arm = haven::labelled(rep(1:2, each = 6), c(`0` = 1, `1` = 2)))
  expect_identical(c(by_arm(doses, baseline = 1)$pairwise$y, by_arm(doses, baseline = "1")$pairwise$y), c("0", "1"))
})

test_that("an arm that changes is refused", {
  expect_refused(long_by_arm(edited(visits, "arm", 15, "drug")), "input", 's03, in row 15, from "ctl" to "drug"')
})

test_that("a file that was read with the wrong separator shows that in the names", {
  table <- utils::read.csv(text = c("id;visit;kg", "1;pre;61"))
  expect_refused(renyi_fit(kg ~ visit | id, table), "input", 'columns of the data are "id.visit.kg"')
})

for (case in cases$strays) {
  test_that(paste("a column of ids or groups is named:", case$why), {
    beside <- case$beside %||% wide$pre
    table <- setNames(data.frame(case$values, beside, c(beside[12], beside[-12])), c(case$name, "a", "b"))
    said <- capture_warnings(list(
      renyi_means_test(table[1:2], alpha = 0), renyi_means_test(~., table[1:2], alpha = 0),
      renyi_repeated_test(table, alpha = 0), renyi_pairwise(table, "means", alpha = 0),
      renyi_means_test(table[[1]], table$a, alpha = 0), renyi_pairwise(table, alpha = 0)
    ))
    pattern <- paste0('^The column "', case$name, '" looks like [^,]*', case$looks, ", but")
    expect_identical(grepl(pattern, said), rep(TRUE, 4 * length(case$looks)))
  })
}

test_that("a stray column is named as it was given", {
  table <- setNames(data.frame(wide$pre, wide$post, late), c("kg\n(pre)", "n\u00b0\nid", "late"))
  expect_told(renyi_repeated_test(table), '^The column "n.*\nid" looks like the subjects\' ids, but')
})

test_that("the group column of a real study is named", {
  enzyme <- utils::read.csv(shared_path("studies", "alkfos.csv"))
  expect_told(renyi_repeated_test(enzyme), '"grp" looks like codes for groups')
})

test_that("the keys of a grouped frame are tidied, and empty rows make no group", {
  expected <- vapply(split(wide, wide$arm), function(part) t.test(part$post - part$pre)$p.value, 0, USE.NAMES = FALSE)
  for (hold in list(identity, factor)) {
    table <- transform(edited(ordinary$`empty rows`, "arm", c(8, 22), c(" drug", "drug ")), arm = hold(arm))
    result <- expect_silent(renyi_means_test(y ~ visit | id, dplyr::group_by(table, arm), alpha = 0))
    expect_equal(list(as.character(result$arm), result$p.value), list(c("ctl", "drug"), expected))
  }
  first_only <- dplyr::group_by(ordinary$`the arm on the first row`, arm)
  expect_equal(renyi_means_test(y ~ visit | id, first_only, alpha = 0)$p.value, expected)
  # The same ids, at the same visits, are other subjects.
  again <- dplyr::group_by(rbind(transform(visits, arm = "all"), transform(visits, arm = NA)), arm)
  expect_identical(renyi_means_test(y ~ visit | id, again)$n, c(12L, 12L))
  blank <- renyi_means_test(~ post + pre, dplyr::group_by(edited(wide, "arm", c(2, 9), c("", NA)), arm), alpha = 0)
  expect_identical(blank$n[match(c("ctl", "drug", NA), blank$arm)], c(5L, 5L, 2L))
})

test_that("an arm with no values is left out, and said to be", {
  table <- rbind(wide, data.frame(id = c("a", "b"), arm = "dose", post = NA, pre = c(60, 70)))
  note <- 'The group "dose" has no complete pair, and was left out.'
  expect_told(result <- by_arm(table, baseline = "drug"), note)
  expect_welch(result, n_omitted = 2)
  expect_identical(result$notes[[1]], note)
  expect_refused(by_arm(table, baseline = "dose"), "degenerate", '"dose" cannot be the baseline')
  expect_refused(by_arm(table[-(1:6), ]), "degenerate", '"dose" has no complete pair.*leaves 1')
})

test_that("a group that lacks an arm goes on without it", {
  three <- transform(wide, arm = rep(c("ctl", "dose", "drug"), 4))
  sites <- dplyr::group_by(rbind(cbind(wide, site = 1), cbind(three, site = 2)), site)
  expect_told(table <- by_arm(sites), 'site = 1: The group "dose" has no')
  expected <- list(t.test(post - pre ~ arm, wide), oneway.test(post - pre ~ arm, three))
  expect_equal(table$p.value, vapply(expected, `[[`, 0, "p.value"))
  expect_equal(c(table$parameter, table$den.df), c(expected[[1]]$parameter[[1]], NA, NA, expected[[2]]$parameter[[2]]))
  expect_match(table$notes[[1]], 'site = 1: The group "dose"')
})

test_that("a condition with no values is left out, and said to be", {
  table <- data.frame(pre = wide$pre, lost = NA, post = wide$post, late)
  note <- 'The condition "lost" has no values, and was left out.'
  expect_told(result <- renyi_repeated_test(table, baseline = "post"), note)
  clean <- renyi_repeated_test(table[-2], baseline = "post")
  expect_identical(result[c("p.value", "pairwise", "notes")], c(clean[c("p.value", "pairwise")], notes = list(
    c(note, clean$notes)
  )))
  expect_refused(renyi_repeated_test(table[1:3]), "degenerate", '"lost" has no values.*leaves 2.*renyi_means_test')
  long <- rbind(visits, transform(visits[1:12, ], visit = "lost", y = NA))
  expect_told(expect_paired(renyi_means_test(y ~ visit | id, long, alpha = 0)), note)
})

test_that("a list of columns is a table", {
  columns <- list(pre = wide$pre, post = wide$post, late = late)
  expect_identical(renyi_repeated_test(columns)$pairwise, renyi_repeated_test(as.data.frame(columns))$pairwise)
  expect_identical(renyi_pairwise(columns), renyi_pairwise(as.data.frame(columns)))
  expect_refused(renyi_repeated_test(replace(columns, "late", list(1:3))), "input", "late in .* has 3")
  named <- replace(lapply(columns, setNames, wide$id), "late", list(setNames(late, rev(wide$id))))
  expect_warning(renyi_repeated_test(named), "different names", class = "renyi_alignment_warning")
})

test_that("a formula of a difference is refused with one that works", {
  expect_refused(renyi_means_test(~ post - pre, wide), "argument", "write post - pre ~ 1")
  expect_paired(renyi_means_test(post - pre ~ 1, wide, alpha = 0))
  expect_refused(renyi_fit(~ post - pre, wide), "argument", "write Pair\\(post, pre\\) ~ 1")
})

test_that("the cell that made a column text is named", {
  text <- transform(wide, post = replace(format(post), 1, ""), pre = replace(format(pre), 8, "#DIV/0!"))
  at_fault <- '"#DIV/0!" in row 8'
  expect_refused(renyi_means_test(~ post + pre, text), "input", at_fault)
  expect_refused(renyi_pairwise(text[c("post", "pre")]), "input", at_fault)
  expect_refused(renyi_means_test(wide$post, factor(text$pre)), "input", at_fault)
  expect_refused(renyi_fit(y ~ visit | id, edited(visits, "y", c(1, 8), c("", "#DIV/0!"))), "input", at_fault)
})

test_that("numbers that were sorted as text keep their order, with a note", {
  for (case in cases$orders) {
    names <- c(case$names, "z")
    result <- renyi_repeated_test(setNames(list(wide$pre, wide$post, late, rev(late))[seq_along(names)], names))
    notes <- grep("looks wrong", result$notes, value = TRUE)
    expect_identical(sub(".*would be (.*)[.] It decides.*", "\\1", notes), as.character(case$by_number))
  }
  weeks <- transform(visits, visit = ifelse(visit == "pre", "W2", "W10"))
  result <- renyi_repeated_test(y ~ visit | id, rbind(weeks, transform(weeks[1:12, ], visit = "W1", y = late)))
  expect_match(result$notes[[1]], "The order W1, W10, W2 looks wrong")
  expect_told(expect_paired(renyi_means_test(y ~ visit | id, weeks, alpha = 0)), "The order W10, W2 looks wrong")
  expect_silent(renyi_means_test(y ~ factor(visit, c("W10", "W2")) | id, weeks))
})
