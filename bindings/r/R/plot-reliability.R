#' Plot a study of reliability
#'
#' Each rating against its subject's median, with a band of 1.96 standard errors of measurement. What is flagged is
#' marked and named.
#'
#' @param x The result of [renyi_reliability()] on one sample.
#' @inheritParams plot.renyi_agreement
#' @return `x`, invisibly.
#' @examples
#' two <- renyi_draw(30, c(50, 50, 10, 10, 0.9))
#' plot(renyi_reliability(cbind(first = c(two$x), second = replace(c(two$y), 7, 5))))
#' @export
plot.renyi_reliability <- function(x, ..., n_labels = 10, legend = "margin") {
  values <- x$pairs$x
  flagged <- (x$outliers | x$subject_outliers) & !is.na(values)
  magnitude <- apply(replace(values, x$outliers, NA), 1L, stats::median, na.rm = TRUE)[row(values)]
  ends <- magnitude_range(values, flagged)
  open_plot(list(xlim = ends, ylim = ends, xlab = "the subject's median", ylab = "rating"), ...)
  across <- graphics::grconvertX(0:1, "npc")
  reach <- x$mdc[[1L]] / sqrt(2)
  graphics::polygon(c(across, rev(across)), c(across - reach, rev(across) + reach), col = band_colour(), border = NA)
  graphics::abline(0, 1, lty = 3L)
  count <- ncol(values)
  keys <- legend_key(colnames(values), rep_len(curve_colours[1:4], count), pch = rep_len(c(16L, 15L, 17L), count))
  for (i in seq_len(count)) {
    rows <- which(col(values) == i & !is.na(values))
    ties <- tied(magnitude[rows], values[rows])
    size <- (if (nrow(values) > 300L) 0.4 else 0.9) * ties$count^0.35
    graphics::points(
      magnitude[rows][ties$first], values[rows][ties$first], col = keys$col[[i]], pch = keys$pch[[i]], cex = size
    )
  }
  cells <- c(which(x$outliers), which(x$subject_outliers[row(values)] & !x$outliers & !is.na(values)))
  view <- at_edges(to_view(magnitude[cells], values[cells]))
  taken <- draw_legend(position = legend, rbind(
    if (count <= 10L) keys, legend_key("1.96 SEM", band_colour(), 1L, 9), outlier_keys(view$beyond)
  ))
  draw_outliers(view, view$beyond)
  occasions <- ifelse(x$outliers[cells], paste0(", ", colnames(values)[col(values)[cells]]), "")
  labels <- paste0(row_labels(x$pairs, row(values)[cells]), occasions)
  named <- utils::head(which(!duplicated(labels)), read_whole(n_labels, "n_labels", "rows", least = 0))
  rated <- to_view(magnitude[!is.na(values)], values[!is.na(values)])
  label_points(list(x = c(view$x[named], rated$x), y = c(view$y[named], rated$y)), labels[named], taken)
  invisible(x)
}
