# Names on parameters and null values are matched or refused, never ignored when they tell of another order.

# The order in which to take values. `spellings` lists the recognised sets of names, each in the library's order.
# `variables` holds the data's names or expressions, which come first because a column may itself be called x or y.
order_by_names <- function(given, name, spellings, variables = NULL) {
  in_place <- seq_along(spellings[[1L]])
  if (is.null(given)) {
    return(in_place)
  }
  texts <- if (!is.null(variables)) variable_names(list(variables = variables))
  spellings <- unique(c(if (length(unique(texts)) == 2L) list(texts, column_names(texts)), spellings))
  for (spelling in spellings) {
    if (setequal(given, spelling) && !anyDuplicated(given)) {
      return(match(spelling, given))
    }
  }
  if (names_are_doubtful(given, spellings, texts)) {
    refuse(
      "argument", "The names of ", name, " (", join(given), ") are only partly recognised, or suggest another order. ",
      "Name them ", join(spellings[[1L]]), "; or give them in that order, without names."
    )
  }
  in_place
}

names_are_doubtful <- function(given, spellings, texts) {
  places <- vapply(given, place_of_name, 0L, spellings, texts)
  sides <- ifelse(is.na(places), side_of_name(given), NA)
  misplaced <- any(places != seq_along(given), sides != c(1L, 2L, 1L, 2L, 0L)[seq_along(given)], na.rm = TRUE)
  misplaced || (anyNA(places[nzchar(given)]) && !all(is.na(places)))
}

# The a of d$a, d[["a"]] and d[, "a"].
column_names <- function(texts) sub('^[[:alnum:]._]+(\\$|\\[[[, ]+")([[:alnum:]._]+)("]+)?$', "\\2", texts)

# A name also belongs to the one variable whose expression mentions it, as body does to log(body).
place_of_name <- function(name, spellings, texts) {
  mentions <- vapply(strsplit(as.character(texts), "[^[:alnum:]._]+"), is.element, NA, el = name)
  places <- c(vapply(spellings, match, 0L, x = name), if (nzchar(name) && sum(mentions) == 1L) which(mentions))
  places[!is.na(places)][1L]
}

# 1 for names such as mu_x and sigma1, 2 for mu_y and sigma2, and otherwise NA.
side_of_name <- function(names) {
  ends_in <- function(letter, digit) {
    grepl(sprintf("^(.*[^a-z])?%s$|^(mu?|mean|sd?|sigma)[._]?[%s%s]$", letter, letter, digit), tolower(names))
  }
  ifelse(ends_in("x", "1"), 1L, ifelse(ends_in("y", "2"), 2L, NA))
}
