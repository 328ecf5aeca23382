# Words the remedies of findings as the arguments of a call. Its `options` are NULL for run, which takes the words of the
# command line.

needs_attention <- function(finding) finding[["severity"]] %in% c("withheld", "warning")

# Writes a value as R does, or three dots if only the user knows it.
literal <- function(value) {
  if (value == "") {
    "..."
  } else if (value %in% c("true", "false")) {
    toupper(value)
  } else if (grepl("^-?[0-9]+([.][0-9]+)?([eE][-+]?[0-9]+)?$", value)) {
    value
  } else {
    encodeString(value, quote = '"')
  }
}

wording <- function(remedy, options) {
  name <- remedy[["name"]]
  value <- literal(remedy[["value"]])
  argument <- names(options)[options == paste0("--", chartr("_", "-", name))]
  if (is.null(options)) {
    remedy[["wording"]]
  } else if (remedy[["kind"]] == "command") {
    words <- encodeString(strsplit(name, " ")[[1]], quote = '"')
    if (words[1] == '"study"') sprintf("study(x, %s)", toString(words[-1])) else sprintf("run(%s)", toString(words))
  } else if (remedy[["kind"]] == "setting") {
    pair <- paste(if (make.names(name) == name) name else paste0("`", name, "`"), "=", value)
    if (name %in% c(names(options), "x")) sprintf("settings = list(%s)", pair) else pair
  } else if (length(argument) > 0) {
    paste(argument[1], "=", value)
  } else {
    remedy[["wording"]]
  }
}

# Returns a finding with the wording of each remedy, and with its whole message.
worded <- function(finding, options) {
  finding$remedies <- lapply(finding[["remedies"]], function(each) replace(each, "wording", wording(each, options)))
  advice <- paste(vapply(finding$remedies, function(each) paste(";", each$wording, each$effect), ""), collapse = "")
  text <- finding[["text"]]
  finding$message <- if (endsWith(text, ".")) paste0(sub("[.]$", "", text), advice, ".") else paste0(text, advice)
  finding
}

worded_error <- function(error, options) {
  if (!is.null(error[["finding"]])) error$message <- worded(error[["finding"]], options)$message
  error
}

# Returns the findings of a result, other than those of single rows and of its error, which is the first.
general_findings <- function(result) {
  all <- if (is.null(result[["error"]])) result[["findings"]] else result[["findings"]][-1]
  Filter(function(each) is.null(each[["row"]]), all)
}

worded_result <- function(result, options) {
  result$findings <- lapply(result[["findings"]], worded, options)
  if (!is.null(result[["error"]])) result$error <- result$findings[[1]]$message
  own <- Filter(function(each) each$cause != "file format", general_findings(result))
  result$warnings <- lapply(own, `[[`, "message")
  result
}

# Makes a data frame of findings, in which rows count from 1.
as_findings <- function(findings) {
  texts <- function(key) vapply(findings, `[[`, "", key)
  numbers <- function(key) vapply(findings, function(each) as.double(c(each[[key]], NA)[1]), 0)
  list2DF(list(
    severity = texts("severity"), cause = texts("cause"), message = texts("message"),
    from = numbers("from"), to = numbers("to"), row = numbers("row") + 1,
    other_causes = lapply(findings, function(each) as.character(each[["other_causes"]])),
    remedies = lapply(findings, function(each) as_table(each[["remedies"]]))
  ), length(findings))
}
