# Which groups or conditions a study can compare.

has_pair <- function(pairs) !is.na(pairs$x) & !is.na(pairs$y %||% 0)

left_out <- function(kind, names, lack) {
  words <- if (length(names) == 1L) c("", "has", "was") else c("s", "have", "were")
  sprintf(
    "The %s%s %s %s %s, and %s left out.", kind, words[[1L]], join(dQuote(names, FALSE)), words[[2L]], lack, words[[3L]]
  )
}

# The one of `levels` that an argument names, under the name of that argument; or NULL. It may be spelt as in the data,
# or be the code of a value label.
read_chosen <- function(given, levels, argument) {
  if (is.null(given)) {
    return(NULL)
  }
  spelt <- if (is.atomic(given) && length(given) == 1L) c(as.character(given), tidy_text(as.character(given)))
  found <- list(label = stats::na.omit(match(spelt, levels)), code = which(names(levels) %in% spelt))
  meant <- levels[unlist(if (is.numeric(given)) rev(found) else found)][1L]
  if (sum(levels == meant, na.rm = TRUE) != 1L) {
    refuse_value(argument, paste("the name of just one of", join(dQuote(utils::head(levels, 20L), FALSE))), given)
  }
  stats::setNames(meant, argument)
}

check_compared <- function(count, kind, name, mend) {
  if (count > the$limits$compared) {
    refuse_limit(name, " has ", big(count), " ", kind, "s, past the limit of ", big(the$limits$compared), ". ", mend)
  }
}

# The `names` that are `filled`, the `baseline`, which is the place among them of the `chosen` one from 0, and `notes`
# on the rest. It refuses if the question can then no longer be asked.
without_empty <- function(kind, names, filled, chosen = NULL, least = 2L) {
  kept <- unname(names[filled])
  design <- list(names = kept, baseline = if (!is.null(chosen)) match(chosen, kept) - 1L)
  if (all(filled)) {
    return(design)
  }
  note <- left_out(kind, names[!filled], if (kind == "group") "no complete pair" else "no values")
  lacking <- least - length(kept)
  give_up <- function(...) refuse("degenerate", note, ..., fields = list(status = "too_few", cause = "under_two_pairs"))
  if (lacking > 0L) {
    mend <- if (lacking == 1L && least > 1L) " Use renyi_means_test() on what is left."
    give_up(" That leaves ", length(kept), ", too few to compare.", mend)
  }
  if (anyNA(design$baseline)) {
    give_up(' So "', chosen, '" cannot be the ', names(chosen), ". Choose another.")
  }
  caution("table", note)
  c(design, notes = note)
}

with_notes <- function(result, notes) replace(result, "notes", list(c(notes, result[["notes"]])))
