skip_if_not_installed("MASS")
skip_if_not_installed("nlme")

weights_gained <- transform(MASS::anorexia, half = rep_len(c("odd", "even"), 72), id = 1:72)
growth <- as.data.frame(nlme::Orthodont)
main_numbers <- function(test) c(test$statistic, test$p.value, test$pairwise$estimate, test$n, use.names = FALSE)
adjusted <- function(data = weights_gained, ...) {
  renyi_change_test(Pair(Postwt, Prewt) ~ Treat + Prewt + half, data, ...)
}

test_that("with a pooled variance, alpha = 0 is lm", {
  model <- lm(Postwt - Prewt ~ Prewt + half + Treat, weights_gained)
  result <- adjusted(alpha = 0, equal_var = TRUE, reference = "CBT")
  expect_equal(unname(c(result$statistic, result$p.value)), unname(unlist(anova(model)["Treat", 4:5])))
  found <- rbind(as.data.frame(result$slopes)[-1], as.data.frame(result$pairwise)[-(1:2)])
  columns <- c("estimate", "stderr", "statistic", "p.value", "conf.low", "conf.high")
  expect_equal(as.matrix(found[columns]), cbind(coef(summary(model)), confint(model))[-1, ], ignore_attr = TRUE)
  each <- lapply(levels(weights_gained$Treat), function(arm) {
    mean(predict(model, transform(weights_gained, Treat = arm)))
  })
  expect_equal(result$groups$estimate, unlist(each))
  expect_identical(result[["slopes"]]$term, c("Prewt", "half: odd - even"))
})

test_that("the depression trial gives the values of lm and sandwich", {
  trial <- shared_data("../studies/depression")
  formula <- Pair(bdi.2m, bdi.pre) ~ treatment + bdi.pre + drug + length
  pooled <- renyi_change_test(formula, trial, reference = "TAU", equal_var = TRUE)$classical
  expect_close(c(pooled$estimate, pooled$stderr, pooled$p.value, pooled$n), c(-2.986126, 1.798610, 0.100271, 97), 5e-7)
  expect_close(renyi_change_test(formula, trial, alpha = 0)$stderr, 1.832042, 5e-7)
})

test_that("covariates may be given in every way", {
  wide <- weights_gained
  long <- reshape(wide, list(c("Postwt", "Prewt")), "kg", "visit", times = c("after", "before"), direction = "long")
  results <- list(
    with(wide, renyi_change_test(Postwt, Prewt, Treat, covariates = data.frame(Prewt, half))),
    with(wide, renyi_change_test(Postwt, Prewt, Treat, covariates = cbind(Prewt, half == "odd"))),
    with(wide, renyi_change_test(Postwt, Prewt, Treat, covariates = ~ Prewt + half)),
    renyi_change_test(Pair(Postwt, Prewt) ~ Treat, wide, covariates = c("Prewt", "half")),
    renyi_change_test(Pair(Postwt, Prewt) ~ Treat + half, wide, covariates = Prewt),
    renyi_change_test(Postwt ~ Treat + I(Prewt / 2.2) + (half == "odd"), wide),
    renyi_change_test(kg ~ visit | id, long[144:1, ], group = Treat, covariates = ~ before + half)
  )
  for (result in results) {
    expect_equal(main_numbers(result), main_numbers(adjusted()), tolerance = 1e-6)
  }
  chosen <- renyi_change_test(Pair(Postwt, Prewt) ~ Treat + Prewt + half, wide, subset = id > 5)
  expect_equal(main_numbers(chosen), main_numbers(adjusted(wide[-(1:5), ])))
  expect_refused(renyi_change_test(kg ~ visit | id, long, group = Treat, covariates = kg), "input", "kg changes within")
})

test_that("a wild or missing covariate costs only its subject", {
  without <- adjusted(weights_gained[-9, ])
  missing <- adjusted(transform(weights_gained, half = replace(half, 9, "")))
  wild <- adjusted(transform(weights_gained, Prewt = replace(Prewt, 9, -999)))
  expect_equal(main_numbers(missing), main_numbers(without))
  expect_identical(missing$n_omitted, 1L)
  expect_match(printed(missing), "1 subject lacks a covariate")
  expect_equal(wild$p.value, without$p.value, tolerance = 1e-6)
  expect_identical(wild$flagged, "9")
  expect_match(wild$notes, "far from the rest.*flagged rows .9.", all = FALSE)
  expect_refused(adjusted(transform(weights_gained, half = replace(half, 9, NA)), na.action = na.fail), "input", "half")
})

test_that("a bad covariate is named", {
  refused <- function(extra, kind, words) {
    expect_refused(adjusted(cbind(weights_gained, extra), covariates = "extra"), kind, words)
  }
  refused(1, "degenerate", '"extra".*same for every subject')
  refused(2 * weights_gained$Prewt, "degenerate", '"extra".*repeats')
  refused(weights_gained$Treat, "degenerate", '"extra".*repeats the groups')
  refused(paste0("s", 1:72), "degenerate", '"extra".*more covariates than the subjects can carry')
  refused(c("#DIV/0!", 1:71), "input", "extra.*#DIV/0!")
  many <- rep_len(1:2, 500)
  expect_refused(renyi_change_test(1:500, group = many, covariates = paste0("s", 1:500)), "limit", "500 categories")
  expect_refused(renyi_change_test(Pair(Postwt, Prewt) ~ Treat * Prewt, weights_gained), "argument", "joined by")
  expect_refused(adjusted(reference = "FT", baseline = "FT"), "argument", "only one")
})

test_that("up to ten codes in text are categories", {
  with_site <- function(site) renyi_change_test(Pair(Postwt, Prewt) ~ Treat + site, cbind(weights_gained, site))
  for (spelling in c("%d", "%03d", " %d ")) {
    ten <- sprintf(spelling, 1:72 %% 10)
    eleven <- sprintf(spelling, 1:72 %% 11)
    expect_equal(main_numbers(with_site(ten)), main_numbers(with_site(factor(ten))))
    expect_refused(with_site(eleven), "input", "site is text with 11 different numbers.*factor")
    expect_identical(nrow(with_site(factor(eleven))$slopes), 10L)
  }
})

test_that("the special terms of other models are refused", {
  refused <- function(right, words) {
    formula <- as.formula(paste("Pair(Postwt, Prewt) ~", right))
    expect_refused(renyi_change_test(formula, weights_gained), "argument", words)
  }
  refused("Treat + offset(Prewt)", "offset.Prewt. is not supported. Subtract")
  refused("stats::offset(Prewt) + Treat", "Subtract")
  refused("Treat + Error(id)", "no random effects")
  refused("Treat + (1 | half)", "no random effects")
  refused("Treat + survival::strata(half)", "write factor")
  refused("Treat + (Prewt * id)", "joined by")
  expect_refused(adjusted(covariates = ~ offset(id)), "argument", "Subtract")
  expect_refused(adjusted(covariates = offset(id)), "argument", "Subtract")
  expect_refused(renyi_reliability(~ Postwt + Prewt + offset(id), weights_gained), "argument", "Subtract")
  bracketed <- renyi_change_test(Pair(Postwt, Prewt) ~ Treat + (Prewt + half), weights_gained)
  expect_equal(main_numbers(bracketed), main_numbers(adjusted()))
  expect_equal(renyi_change_test(Pair(Postwt, Prewt) ~ (id < 9 | id > 60), weights_gained)$groups$n, c(52, 20))
})

test_that("a term in the wrong place is told where it belongs", {
  wide <- weights_gained
  expect_refused(renyi_change_test(Pair(Postwt, Prewt) ~ Prewt + Treat, wide), "input", "group comes first.*Prewt")
  expect_refused(renyi_change_test(Pair(Postwt, Prewt) ~ Prewt, wide, group = Treat), "argument", "= ~ Prewt")
  expect_refused(renyi_crossover_test(Pair(Postwt, Prewt) ~ half + Treat, wide), "argument", "no covariates.*Treat")
  expect_refused(renyi_crossover_test(Pair(Postwt, Prewt) ~ Treat, wide, sequence = half), "argument", "no covariates")
  expect_refused(renyi_agreement(Pair(Postwt, Prewt) ~ Treat, wide, subject = id), "argument", "no covariates")
  expect_refused(renyi_agreement(Pair(Postwt, Prewt) ~ id, wide), "argument", "subject = ")
  expect_refused(renyi_repeated_test(distance ~ age + Sex | Subject, growth), "argument", "group = ")
  expect_refused(renyi_repeated_test(cbind(Postwt, Prewt) ~ Treat, wide), "argument", "group = ")
  coded <- renyi_change_test(Pair(Postwt, Prewt) ~ as.integer(Treat) + Prewt + half, wide)
  expect_equal(main_numbers(coded), main_numbers(adjusted()))
})

test_that("a p-value is not rounded onto a usual level", {
  shown <- renyipair:::format_pvalues(c(0.04975, 0.05004, 0.05, 0.00999, 0.1234, NaN), FALSE, 2L)
  expect_identical(shown, c("0.0498", "0.05004", "0.05", "0.00999", "0.12", "NA"))
})

test_that("in equal groups, alpha = 0 is the split-plot analysis of variance", {
  equal <- growth[!growth$Subject %in% sprintf("M%02d", 12:16), ]
  strata <- summary(aov(distance ~ Sex * factor(age) + Error(Subject), equal))
  result <- renyi_repeated_test(distance ~ age | Subject, equal, group = Sex, alpha = 0)
  expect_equal(tidy(result)$statistic, c(strata[[2]][[1]]$`F value`[2:1], strata[[1]][[1]]$`F value`[[1]]))
  expect_identical(tidy(result)$effect, c("interaction", "condition", "group"))
  expect_s3_class(result$group_effect, "htest")
  expect_equal(result$pairwise$p.value[[4]], t.test(distance ~ Sex, equal[equal$age == 14, ])$p.value)
  expect_equal(result$means$estimate, c(tapply(equal$distance, equal[c("Sex", "age")], mean)))
})

test_that("the reasoning study gives the values of afex", {
  result <- renyi_repeated_test(response ~ inference | id, shared_data("../studies/reasoning"), group = instruction)
  expect_close(tidy(result$classical)$statistic, c(5.99767, 5.80910, 0.30660), 5e-6)
})

test_that("groups by visits take wide and grouped tables, and keep subjects with gaps", {
  gaps <- growth[-c(4, 51), ]
  result <- renyi_repeated_test(distance ~ age | Subject, gaps, group = Sex, baseline = 8, reference = "Female")
  wide <- reshape(gaps, v.names = "distance", timevar = "age", idvar = "Subject", direction = "wide")[-1]
  for (other in list(
    renyi_repeated_test(wide, group = "Sex"), renyi_repeated_test(~., wide, group = Sex),
    renyi_repeated_test(as.matrix(wide[-1]), group = wide$Sex)
  )) {
    expect_equal(tidy(other)$p.value, tidy(result)$p.value)
  }
  change <- renyi_change_test(Pair(distance.14, distance.8) ~ Sex, wide, reference = "Female")
  expect_equal(c(confint(result)["14: Male - Female", ]), c(change$conf.int), ignore_attr = TRUE)
  expect_match(printed(result), "changes since 8.*27 subjects.*2 of 27 subjects have a gap")
  expect_identical(dim(result$outliers), c(27L, 4L))
  skip_if_not_installed("dplyr")
  twice <- dplyr::group_by(rbind(cbind(gaps, site = 1), cbind(gaps, site = 2)), site)
  expect_equal(renyi_repeated_test(distance ~ age | Subject, twice, group = Sex)$p.value, rep(tidy(result)$p.value, 2))
})

test_that("a repeated-measures result prints each condition's mean", {
  result <- renyi_repeated_test(distance ~ age | Subject, growth, alpha = 0)
  expect_equal(result$means$estimate, unname(c(tapply(growth$distance, growth$age, mean))))
  expect_match(printed(result), "mean conf.low conf.high 8 27 0 22.2")
})

test_that("a crossover is the linear model with subjects, periods and treatments", {
  # R ships no crossover, so two arms of another trial stand for the sequences.
  two <- droplevels(weights_gained[weights_gained$Treat != "FT", ])
  long <- reshape(two, list(c("Postwt", "Prewt")), "kg", "drug", times = c("a", "b"), direction = "long")
  long$is_first <- (long$drug == "a") == (long$Treat == "Cont")
  model <- lm(log(kg) ~ (drug == "a") + is_first + factor(id), long)
  result <- renyi_crossover_test(kg ~ drug | id, long, sequence = Treat, x_first = "Cont", log = TRUE, alpha = 0)
  expect_equal(log(confint(result)), confint(model)[2:3, ], ignore_attr = TRUE)
  expect_equal(c(result$p.value, result$period$p.value), unname(coef(summary(model))[2:3, 4]))
  expect_equal(result$cv, sqrt(expm1(sigma(model)^2)))
  equivalence <- renyi_crossover_test(Pair(Postwt, Prewt) ~ Treat, two, log = TRUE, margin = 1.25)$classical
  expect_equal(log(c(equivalence$conf.int)), unname(confint(model, level = 0.9)[2, ]))
  expect_equal(equivalence$p.high, pt((coef(model)[[2]] - log(1.25)) / result$stderr, df.residual(model)))
  expect_match(printed(equivalence), "are equivalent.*CV of")
  expect_refused(renyi_crossover_test(Pair(Postwt, Prewt) ~ Treat, weights_gained), "input", "Treat has 3")
  expect_refused(renyi_crossover_test(Pair(Postwt, Prewt) ~ Treat, two, subset = id < 9), "input", "Treat has 1")
})

test_that("the asthma crossover gives the values of lm", {
  trial <- shared_data("../studies/asthma_crossover")
  result <- renyi_crossover_test(ifelse(sequence == "for_sal", 1, -1) * (pef1 - pef2) ~ sequence, trial, alpha = 0)
  expect_close(c(result$estimate, result$conf.int, result$p.value), c(46.60714, 22.88810, 70.32619, 0.00120485), 3e-7)
})

test_that("each kind of plot has the estimates in view, and leaves the settings alone", {
  withr::local_pdf(NULL)
  margins <- par("mar")
  result <- adjusted()
  plot(result, kind = "differences")
  expect_true(par("usr")[[1]] < min(result$pairwise$conf.low) && max(result$pairwise$conf.high) < par("usr")[[2]])
  expect_equal(par("mar"), margins)
  visits <- renyi_repeated_test(distance ~ age | Subject, growth, group = Sex)
  plot(visits)
  expect_equal(par("usr")[3:4], extendrange(c(visits$means$conf.low, visits$means$conf.high), f = 0.04))
  for (kind in c("subjects", "differences")) {
    expect_silent(plot(visits, kind = kind))
    expect_silent(plot(renyi_crossover_test(x, y, rep_len(1:2, 21), log = TRUE, margin = 1.1), kind = kind))
  }
  expect_refused(plot(result, kind = "means"), "argument", "kind must be")
  batch <- renyi_means_test(normal_matrix(20, 50, 1) + 0.5, normal_matrix(20, 50, 2))
  plot(batch)
  expect_equal(par("usr")[[4]], 1.04 * 1.08 * max(-log10(batch$p.value)))
  expect_identical(renyipair:::tied(c(0.3, 0.1 + 0.2, 0.3, 1), c(1, 1, 2, 1))$count, c(2L, 1L, 1L))
})
