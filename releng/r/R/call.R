# Turns the arguments of a call into a command line, and the failures in its answer into errors and warnings.

named <- function(...) stats::setNames(paste0("--", c(...)), c(...))

# The options of every command, and of those that read a recording, by their arguments. Three arguments differ from
# their options, because methods have settings named box, from and to.
common_options <- c(out = "--out", pressure_unit = "--units")
reading_options <- c(
  named("pressure", "flow", "time", "oesophageal", "gastric", "volume", "rate", "profile", "sheet", "part"),
  box_column = "--box", from_time = "--from", to_time = "--to", invert_flow = "--invert-flow", no_review = "--no-review"
)

# These options take one value each time that they are given, and all others take a list with commas.
repeated_options <- c("--probe", "--table", "--group", "--bound")

give_warning <- function(message) warning(warningCondition(message, class = "lungbench_warning"))

# Writes values as they would be typed, whatever R's own options for numbers are.
word <- function(values) {
  if (is.list(values)) values <- vapply(values, word, "")
  if (is.logical(values)) values <- tolower(values)
  paste(if (is.numeric(values)) sprintf("%.15g", as.double(values)) else values, collapse = ",")
}

option_words <- function(option, value) {
  if (option == "--invert-flow") {
    list(if (value) option else "--no-invert-flow")
  } else if (is.logical(value)) {
    if (value) list(option)
  } else if (option == "--baseline") {
    list(option, value)
  } else if (option %in% repeated_options) {
    prefixes <- if (is.null(names(value))) "" else paste0(names(value), "=")
    words <- vapply(value, word, "")
    as.list(rbind(option, paste0(prefixes, if (option == "--bound") chartr(",", ":", words) else words)))
  } else {
    list(option, path.expand(word(value)))
  }
}

# Runs a command. An argument is one of its options if `options` has it, and a setting otherwise.
command <- function(name, operands, options, arguments, signals = FALSE) {
  arguments <- Filter(Negate(is.null), arguments)
  if (length(arguments) > 0 && (is.null(names(arguments)) || any(names(arguments) == ""))) {
    stop(failure("usage", "each option and setting needs its name, as in method = 'rint'"))
  }
  options <- c(common_options, options)
  settings <- as.list(arguments[["settings"]])
  line <- as.list(name)
  for (key in setdiff(names(arguments), c("settings", "figures", "progress"))) {
    if (key %in% names(options)) {
      line <- c(line, option_words(options[[key]], arguments[[key]]))
    } else {
      settings[[key]] <- arguments[[key]]
    }
  }
  for (key in names(settings)) line <- c(line, "--set", paste0(key, "=", word(settings[[key]])))
  if (any(vapply(operands, function(each) is.character(each) && startsWith(each, "-"), NA))) line <- c(line, "--")
  request(c(line, operands), arguments[["figures"]], signals, arguments[["progress"]], options)
}

# Runs a command whose operands are recordings. If some are plain data frames, the rate is theirs alone.
command_on <- function(name, recordings, options, arguments, signals = FALSE) {
  given <- c(recordings, Filter(Negate(is.null), list(arguments[["baseline"]])))
  if (!is.null(arguments[["units"]]) && all(vapply(given, is.character, NA))) {
    stop(failure("usage", "units is for data frames; a file's column gets its unit as in pressure = '2:cmH2O'"))
  }
  line <- unname(lapply(given, recording_argument, arguments[["units"]]))
  bare <- vapply(given, function(x) !is.character(x) && is.null(attr(x, "lungbench")), NA)
  for (k in which(bare)) line[[k]]$rate <- arguments[["rate"]]
  for (k in which(names(given) != "" & !vapply(line, is.character, NA))) line[[k]]$name <- names(given)[k]
  arguments[c("units", if (any(bare)) "rate")] <- NULL
  if (length(given) > length(recordings)) arguments[["baseline"]] <- line[[length(line)]]
  command(name, line[seq_along(recordings)], options, arguments, signals)
}

# Runs a command line, and gives a warning for each finding that needs attention.
request <- function(line, figures, signals, progress, options = NULL) {
  told <- list()
  listen <- function(object) {
    if (!is.null(object[["progress"]]) && !is.null(progress)) progress(object[["progress"]])
    if (!is.null(object[["message"]])) told <<- c(told, list(object))
  }
  figures <- if (is.character(figures)) figures else if (isTRUE(figures)) "all" else "none"
  answer <- ask(list(arguments = line, figures = figures, signals = signals), listen)
  for (each in told) pass_on(each, options)
  error <- worded_error(answer[["error"]], options)
  if (!is.null(error)) stop(failure(error$kind, error$message))
  answer$errors <- lapply(answer$errors, worded_error, options)
  answer$results <- lapply(answer$results, worded_result, options)
  for (result in answer$results) {
    for (finding in Filter(needs_attention, general_findings(result))) give_warning(about(result, finding$message))
  }
  answer
}

# Gives what the server has told during a request as a warning or a message.
pass_on <- function(told, options) {
  text <- told[["message"]]
  if (!is.null(told[["finding"]])) {
    finding <- worded(told[["finding"]], options)
    if (needs_attention(finding)) give_warning(finding$message) else message(finding$message)
  } else if (startsWith(text, "warning: ")) {
    give_warning(sub("warning: ", "", text, fixed = TRUE))
  } else {
    message(text)
  }
}

about <- function(result, text) if (result[["input"]] == "") text else paste0(result[["input"]], ": ", text)

# Returns the only result of an answer, or stops with the reason why there is none.
only_result <- function(answer) {
  for (error in answer$errors) stop(failure(error$kind, error$message))
  result <- answer$results[[1]]
  if (!is.null(result[["error"]])) {
    stop(failure("no_result", about(result, result[["error"]]), result = as_result(result)))
  }
  result
}

# Warns of each input that gave no result, so that the others still arrive.
several <- function(answer) {
  for (error in answer$errors) give_warning(error$message)
  for (result in answer$results) {
    if (!is.null(result[["error"]])) give_warning(about(result, result[["error"]]))
  }
  answer
}
