# The input layer, first half: one variable, however it is held, becomes a double vector or matrix or is refused.

as_numbers <- function(value, name) {
  if (is.object(value) || !is.double(value) || !is.null(dim(value))) {
    return(convert_numbers(value, name))
  }
  value
}

convert_numbers <- function(value, name) {
  value <- collected(value)
  if (is.data.frame(value)) {
    return(frame_as_matrix(value, name))
  }
  check_numeric(value, name)
  shape <- dim(value)
  if (length(shape) > 2L) {
    refuse("input", name, " has ", length(shape), " dimensions. Reshape it to a matrix with a sample in each column.")
  }
  if (is.double(value) && !is.object(value) && length(shape) == 2L) {
    return(value)
  }
  check_limit(length(value), paste("The length of", name), "cells")
  numbers <- if (inherits(value, "integer64")) {
    from_integer64(value, name)
  } else if (inherits(value, "haven_labelled")) {
    from_labelled(value)
  } else {
    as.double(value)
  }
  if (length(shape) == 2L) {
    dim(numbers) <- shape
  }
  numbers
}

frame_as_matrix <- function(frame, name) {
  if (is_grouped_frame(frame)) {
    refuse_groups(name)
  }
  names <- paste("column", names(frame), "of", name)
  check_same_units(frame, names)
  refuse_words(unclass(frame), names)
  columns <- Map(as_numbers, unclass(frame), names)
  nested <- lengths(columns) != nrow(frame)
  if (any(nested)) {
    refuse("input", names[nested][[1L]], " holds several columns. Give each its own column.")
  }
  matrix(as.double(unlist(columns, use.names = FALSE)), nrow(frame), length(columns))
}

check_numeric <- function(value, name) {
  problem <- if (is.null(value)) {
    "is NULL. Check the spelling of the column's name."
  } else if (is.factor(value)) {
    text_problem(as.character(value), "is a factor", "If its labels are numbers, use as.numeric(as.character(.)).")
  } else if (is.character(value)) {
    text_problem(unclass(value), "is text", "Convert it with as.numeric().")
  } else if (inherits(value, c("Date", "POSIXt", "nanotime", "dates", "yearmon", "yearqtr"))) {
    paste0("holds dates", first_entry(value), ". Subtract a starting date, or use as.numeric().")
  } else if (is.complex(value)) {
    paste0("is complex", first_entry(value, which.max(Im(value) != 0)), ". Take Re() or Mod().")
  } else if (is_yes_or_no(value)) {
    paste0("is logical", first_entry(value), ", not a measurement. For paired yes/no data use mcnemar.test().")
  } else if (is.list(value)) {
    "is a list. If it holds one number in each place, use unlist()."
  } else if (!any(is.numeric(value), is.logical(value), inherits(value, "difftime"))) {
    paste0("is of class ", class(value)[[1L]], ". Give a numeric vector.")
  }
  if (!is.null(problem)) {
    refuse("input", name, " ", problem)
  }
}

# A column that is all NA is logical too, but is only missing.
is_yes_or_no <- function(value) is.logical(value) && !all(is.na(value))

first_entry <- function(value, first = which.max(!is.na(value))) {
  if (length(first) == 1L) {
    sprintf(" (%s in row %s)", encodeString(as.character(value[first]), quote = '"'), row_and_column(first, value))
  }
}

# Such as "<0.5", "> 100", "<LOD" and "BDL". Python has the same rule; see label-cases.json.
censored_problem <- function(text, opening) {
  marks <- "^ *(<|>|\u2264|\u2265|(below|above|under|over|less than|not detected|bdl|blq|bql|bll?oq|[lu]?lo[dq])\\b)"
  censored <- grepl(marks, enc2utf8(text), ignore.case = TRUE, useBytes = TRUE) &
    !grepl("^<[^>]*>", text, useBytes = TRUE)
  if (any(censored)) {
    paste0(
      opening, first_entry(text, which.max(censored)), ", which lies beyond a detection limit. Reading it as missing ",
      "would drop the lowest or highest values and bias the answer. Put the limit itself in its place, the same ",
      "number in both columns."
    )
  }
}

is_word <- function(text) {
  ascii <- iconv(text, to = "ASCII", sub = "?")
  grepl("[^ ]", ascii) & is.na(suppressWarnings(as.double(ascii)))
}

# One "1,5" or "n/a" turns a whole column into text, so point at it rather than at the "2" above it.
text_problem <- function(text, opening, conversion) {
  commas <- grepl("^ *[-+]?[0-9.]*,[0-9]+([eE][-+]?[0-9]+)? *$", text, useBytes = TRUE)
  words <- unname(is_word(text))
  mend <- if (any(commas)) {
    'If the file uses decimal commas, read it with dec = ",".'
  } else if (any(words)) {
    heading <- "If its row holds units or a second header, skip that row when reading the file."
    c(
      "Mend that cell; or if it marks a missing value, name it in na.strings or na when reading the file.",
      if (length(words) > 1L && identical(which(words), 1L)) heading
    )
  }
  at_fault <- first_entry(text, which.max(4 * commas + 2 * words + !is.na(text)))
  mends <- c(mend, if (is.null(mend) || opening != "is text") conversion)
  censored_problem(text, opening) %||% paste0(opening, at_fault, ". ", join(mends, " "))
}

# Columns that were one in a long table are all text, though only one has the cell that is at fault.
refuse_words <- function(columns, names) {
  for (i in which(vapply(columns, function(column) is.character(column) && any(is_word(unclass(column))), NA))) {
    check_numeric(columns[[i]], names[[i]])
  }
}

from_integer64 <- function(value, name) {
  converted <- .Call(C_integer64_to_double, value)
  if (converted$rounded > 0) {
    caution(
      "precision", name, " has integers too large for a double, first in row ", big(converted$rounded),
      ", and they were rounded. Subtract a common offset from both variables first."
    )
  }
  converted$values
}

# SPSS files declare codes, such as -99, that stand for missing values.
from_labelled <- function(value) {
  numbers <- as.double(unclass(value))
  range <- attr(value, "na_range")
  numbers[numbers %in% attr(value, "na_values")] <- NA
  if (!is.null(range)) {
    numbers[which(numbers >= range[[1L]] & numbers <= range[[2L]])] <- NA
  }
  numbers
}

units_of <- function(value) {
  if (is.data.frame(value)) {
    unlist(lapply(value, units_of), use.names = FALSE)[1L]
  } else if (inherits(value, c("difftime", "units"))) {
    # Those of the units package are a list of a numerator and a denominator.
    parts <- Filter(length, unclass(attr(value, "units")))
    join(vapply(parts, join, "", "*"), "/")
  }
}

check_same_units <- function(variables, names) {
  units <- lapply(variables, units_of)
  names <- names[lengths(units) > 0L]
  units <- unlist(units)
  other <- which(units != units[1L])[1L]
  if (!is.na(other)) {
    refuse(
      "input", names[[1L]], " is in ", units[[1L]], " but ", names[[other]], " is in ", units[[other]],
      ". Give them the same units, as in units(y) <- units(x)."
    )
  }
}
