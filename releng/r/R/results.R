# Turns the answers of the server into data frames.

# Makes a data frame of rows. A value that is missing or null is NA.
as_table <- function(rows, units = list()) {
  columns <- unique(unlist(lapply(rows, names)))
  table <- lapply(stats::setNames(nm = columns), function(name) {
    missing <- if (is.null(units[[name]])) NA else NA_real_
    unlist(lapply(rows, function(row) if (is.null(row[[name]])) missing else row[[name]]))
  })
  list2DF(table, length(rows))
}

as_result <- function(answer) {
  units <- answer[["units"]]
  figures <- answer[["figures"]]
  structure(class = "lungbench_result", list(
    input = answer[["input"]],
    method = answer[["method"]],
    summary = as_table(list(answer[["summary"]]), units),
    rows = as_table(answer[["rows"]], units),
    trend = as_table(answer[["trend"]], units),
    units = vapply(units, identity, ""),
    warnings = vapply(answer[["warnings"]], identity, ""),
    findings = as_findings(answer[["findings"]]),
    error = answer[["error"]],
    provenance = answer[["provenance"]],
    figures = stats::setNames(vapply(figures, `[[`, "", "svg"), vapply(figures, `[[`, "", "title"))
  ))
}

# A study has some tables once for each measure, so a result is named by its table and its input.
as_results <- function(answers) {
  results <- lapply(answers, as_result)
  names(results) <- vapply(results, function(each) trimws(paste(each$method, each$input)), "")
  structure(results, class = "lungbench_results")
}

`[[.lungbench_results` <- function(x, i, j = NULL) {
  all <- unclass(x)
  if (!is.character(i)) {
    return(all[[i]])
  }
  fits <- names(all) == paste(c(i, j), collapse = " ") | is.null(j) & vapply(all, function(each) each$method == i, NA)
  if (sum(fits) != 1) {
    offered <- if (any(fits)) all[fits] else all
    choices <- vapply(offered, function(each) sprintf("[['%s', '%s']]", each$method, each$input), "")
    stop(failure("usage", sprintf("%d results are named '%s'; choose from %s", sum(fits), i, toString(choices))))
  }
  all[[which(fits)]]
}

`$.lungbench_results` <- function(x, name) x[[name]]

print.lungbench_results <- function(x, ...) {
  cat(names(x), sep = "\n")
  invisible(x)
}

# Makes one row of each input's summary. An input that failed has its error there.
as_summaries <- function(answer) {
  rows <- lapply(answer$results, function(result) {
    notes <- paste(unlist(result[["warnings"]]), collapse = " ")
    c(list(input = result[["input"]]), result[["summary"]], list(warnings = notes, error = result[["error"]]))
  })
  failed <- lapply(answer$errors, function(error) list(input = error$input, error = error$message))
  as_table(c(rows, failed), do.call(c, lapply(answer$results, `[[`, "units")))
}

print.lungbench_result <- function(x, ...) {
  cat(sprintf("%s (%s), %d rows\n", x$input, x$method, nrow(x$rows)))
  values <- vapply(x$summary, format, "", digits = 5)
  units <- ifelse(x$units[names(values)] %in% c(NA, "1"), "", x$units[names(values)])
  cat(sprintf("  %s  %s %s\n", format(names(values)), values, units), sep = "")
  found <- x$findings[is.na(x$findings$row), ]
  kinds <- ifelse(needs_attention(found), "warning", "note")
  if (!is.null(x$error)) kinds[1] <- "error"
  cat(sprintf("%s: %s\n", kinds, found$message), sep = "")
  invisible(x)
}

as.data.frame.lungbench_result <- function(x, ...) x$rows
