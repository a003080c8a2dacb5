# The labels of subjects, visits and groups become factors.

# In the declared order, or else sorted. Text is sorted as in the C locale, so that the sign of a difference is the
# same on every machine. Levels that are haven's value labels have their codes as names.
as_labels <- function(column, name) {
  column <- collected(column)
  if (!is.null(column) && !is.atomic(column) && !inherits(column, "POSIXlt")) {
    refuse("input", name, " is a list. Give one label in each row.")
  }
  labels <- if (is.factor(column)) {
    declared_labels(column)
  } else if (inherits(column, "haven_labelled")) {
    value_labels(column)
  } else if (inherits(column, "integer64")) {
    integer64_labels(column, name)
  } else {
    sorted_labels(if (is.matrix(column)) c(column) else column %||% logical())
  }
  stats::setNames(labels, if (is.atomic(column)) names(column))
}

new_labels <- function(codes, levels) `attributes<-`(codes, list(levels = levels, class = "factor"))

# Of several spellings the tidy one gives the place, since " b" may have been sorted before "a".
declared_labels <- function(column) {
  spellings <- levels(column)
  tidied <- stats::setNames(tidy_text(spellings), names(spellings))
  levels <- tidied[!is.na(tidied) & (tidied == spellings | !tidied %in% spellings)]
  levels <- levels[!duplicated(levels)]
  new_labels(match(tidied, levels)[as.integer(column)], levels)
}

sorted_labels <- function(column, named = as.character) {
  if (is.character(column)) {
    spellings <- unique(column)
    column <- tidy_text(as.vector(spellings))[match(column, spellings)]
  }
  levels <- unique(column[!is.na(column)])
  levels <- levels[order(levels, method = "radix")]
  new_labels(match(column, levels), make.unique(named(levels)))
}

# Read from attributes, so that haven need not be loaded. Stata's missing codes are NA already, whatever their labels.
value_labels <- function(column) {
  plain <- if (is.character(column)) function(codes) as.vector(unclass(codes)) else function(codes) as.double(codes)
  codes <- if (is.character(column)) plain(column) else from_labelled(column)
  labels <- sorted_labels(replace(codes, codes %in% attr(column, "na_values"), NA))
  known <- attr(column, "labels", exact = TRUE)
  words <- tidy_text(as.character(names(known)))[match(levels(labels), as.character(plain(known)))]
  words[is.na(words)] <- levels(labels)[is.na(words)]
  new_labels(as.integer(labels), stats::setNames(make.unique(words), levels(labels)))
}

# Without bit64 their bits would be sorted as doubles. As doubles, long ids would be merged.
integer64_labels <- function(column, name) {
  converted <- .Call(C_integer64_to_double, column)
  if (converted$rounded == 0) {
    return(sorted_labels(converted$values, function(levels) sprintf("%.0f", levels)))
  }
  if (!requireNamespace("bit64", quietly = TRUE)) {
    refuse("input", name, " has integers too large for a double. Install bit64, or read them as text.")
  }
  text <- as.character(column)
  levels <- unique(text[order(converted$values, text, method = "radix", na.last = NA)])
  new_labels(match(text, levels), levels)
}

# Without the levels that do not occur.
in_use <- function(labels) {
  used <- tabulate(labels, nlevels(labels)) > 0L
  if (all(used)) {
    return(labels)
  }
  stats::setNames(new_labels(cumsum(used)[as.integer(labels)], levels(labels)[used]), names(labels))
}

# With these levels, in this order. Any other label is missing.
among <- function(labels, levels) new_labels(match(levels(labels), levels)[as.integer(labels)], levels)

# Not "None", "null" or "-", which are also names of arms.
missing_marks <- "^(NA|N/A|n/a|NaN|nan|NULL|<NA>|[.?]|#N/A|#[A-Z/0]+[!?])$"

# Once for labels that may be one, and once for one that may be none. `rows` has the number of each label's row.
warn_of_spellings <- function(labels, name, rows = seq_along(labels)) {
  levels <- levels(in_use(labels))
  shown <- function(i) sprintf('"%s" (%s)', levels[[i]], rows_named(rows[labels %in% levels[[i]]]))
  folded <- gsub(" +", " ", tolower(levels), perl = TRUE)
  second <- anyDuplicated(folded)
  if (second > 0L) {
    caution(
      "table", name, " has ", shown(match(folded[[second]], folded)), " and ", shown(second), ", which differ only in ",
      "case or spacing, and are kept apart. If they are the same, spell them alike."
    )
  }
  for (i in utils::head(grep(missing_marks, levels, perl = TRUE), 1L)) {
    caution(
      "table", name, " has ", shown(i), ", which is taken for a label. If it marks a missing value, read it as one."
    )
  }
}

rows_named <- function(rows, most = 5L) {
  more <- if (length(rows) > most) paste(" and", big(length(rows) - most), "more")
  paste0(if (length(rows) > 1L) "rows " else "row ", join(sprintf("%.0f", utils::head(rows, most))), more)
}

# A note if the numbers in these names were sorted as text, as in W1, W10, W2.
doubt_of_order <- function(names) {
  # Numbers of one digit sort alike either way.
  if (!any(grepl("[0-9]{2}", names, perl = TRUE, useBytes = TRUE))) {
    return(NULL)
  }
  texts <- as_utf8(unname(names)[grepl("[0-9]", names, useBytes = TRUE)])
  padded <- gsub("(?<![0-9])(?<![0-9][.,])(?=[0-9])", strrep("0", 20L), texts, perl = TRUE)
  by_number <- texts[order(gsub("(?<![0-9])(?<![0-9][.,])0*([0-9]{20})", "\\1", padded, perl = TRUE), method = "radix")]
  if (identical(texts, sort(texts, method = "radix")) && !identical(texts, by_number)) {
    paste0(
      "The order ", join(texts), " looks wrong: it is that of text, and by number it would be ", join(by_number),
      ". It decides the sign of each difference. To change it, declare the order of the labels, or use numbers."
    )
  }
}
