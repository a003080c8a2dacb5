# Writes the R package's help pages and vignette as Markdown, to the folder given.
vignette <- normalizePath("bindings/r/vignettes/renyipair.Rmd")
setwd(commandArgs(trailingOnly = TRUE))

topics <- tools::Rd_db("renyipair")
names(topics) <- sub("[.]Rd$", "", names(topics))
field <- function(topic, tag) {
  parts <- Filter(function(part) attr(part, "Rd_tag") == tag, topic)
  vapply(parts, function(part) paste(unlist(part), collapse = ""), "")
}
aliases <- lapply(topics, field, "\\alias")
links <- setNames(paste0(rep(names(topics), lengths(aliases)), ".md"), unlist(aliases))

# Arguments become a definition list, as a Markdown table cannot hold paragraphs. Links to other packages go.
# So does the section on authors: R demands an address of the maintainer, and DESCRIPTION has only a placeholder.
edits <- c(
  "<h3>Author[(]s[)]</h3>.*?(?=<h3>|$)" = "",
  "^.*?<h2>|</?div.*?>" = "",
  "<tr[^>]*><td>(<code>[^<]*</code>)</td>\\s*<td>(.*?)</td></tr>" = "<dl><dt>\\1</dt><dd>\\2</dd></dl>",
  "<table>\\s*(<dl>.*?)</table>" = "\\1",
  '<a href="[.][.]/.*?>(.*?)</a>' = "\\1",
  "<code>(<a [^>]*>)([^<]*)</a>([^<]*)</code>" = "\\1<code>\\2\\3</code></a>",
  "^(.*?)</h2>" = "<h1>\\1</h1>",
  "<(/?)h3>" = "<\\1h2>",
  "<(/?)h4>" = "<\\1h3>",
  "<pre><code class=.language-R.>" = '<pre class="r"><code>'
)
for (name in names(topics)) {
  html <- paste(capture.output(tools::Rd2HTML(topics[[name]], Links = links, Links2 = character())), collapse = "\n")
  for (pattern in names(edits)) {
    html <- gsub(paste0("(?s)", pattern), edits[[pattern]], html, perl = TRUE)
  }
  format <- "--to=commonmark+definition_lists+pipe_tables"
  stopifnot(system2("pandoc", c("--from=html", format, "--output", paste0(name, ".md")), input = html) == 0)
}

exported <- getNamespaceExports("renyipair")
titles <- gsub("\\s+", " ", vapply(topics, field, "", "\\title"))
functions <- vapply(aliases, function(all) toString(sprintf("`%s`", intersect(all, exported))), "")
order <- order(names(topics) != "renyipair-package", !startsWith(names(topics), "renyi_"))
writeLines(c(
  "# R reference", "", "| Page | Functions |", "|---|---|",
  sprintf("| [%s](%s.md) | %s |", titles, names(topics), functions)[order],
  "", "```{toctree}", ":hidden:", sprintf("%1$s <%1$s>", names(topics))[order], "```"
), "index.md")

text <- knitr::knit(text = readLines(vignette), quiet = TRUE)
writeLines(sub('(?s)^---\ntitle: "(.*?)".*?\n---', "# R vignette: \\1", text, perl = TRUE), "vignette.md")
