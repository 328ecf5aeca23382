# The calls, which man/lungbench.Rd documents. The first argument of each is named x, because R would take a setting
# whose name begins a longer one, such as m or mode for model, for that argument.

analysis_options <- c(reading_options, named("method", "baseline", "trend", "threads", "join"))
parameter_options <- named("protocol", "free", "fix", "group", "bound")
study_options <- c(
  reading_options,
  named("subjects", "pattern", "subject", "condition", "resistance", "method", "measures", "recordings"),
  named("reason", "times", "analysis", "shard", "threads", "table", "details")
)

read <- function(x, ...) {
  options <- c(reading_options, named("scan"))
  as_recording(only_result(command_on("inspect", list(x), options, list(..., scan = TRUE), signals = TRUE)))
}

analyze <- function(x, ...) {
  if (is.character(x) && any(dir.exists(x)) && !isTRUE(list(...)[["join"]])) {
    stop(failure("usage", "analyze_all takes a folder, and join = TRUE makes one recording of it"))
  }
  as_result(only_result(command_on("analyze", list(x), analysis_options, list(...))))
}

analyze_all <- function(x, ...) {
  recordings <- if (is.data.frame(x)) list(x) else as.list(x)
  as_summaries(several(command_on("analyze", recordings, analysis_options, list(...))))
}

simulate <- function(x, ...) {
  # Attaching the package hides the function of this name in stats, which must keep working.
  if (!is.character(x)) {
    return(stats::simulate(x, ...))
  }
  result <- only_result(command("simulate", list(path.expand(x)), named("protocol", "probe"), list(...), TRUE))
  if (is.null(result[["signals"]])) as_result(result) else as_recording(result)
}

fit <- function(x, ...) {
  as_result(only_result(command_on("fit", list(x), c(reading_options, parameter_options, named("model")), list(...))))
}

design <- function(x, ...) {
  options <- c(parameter_options, named("closing", "hold", "valves"))
  as_result(only_result(command("design", list(path.expand(x)), options, list(...))))
}

study <- function(x, ...) {
  arguments <- list(...)
  unnamed <- if (is.null(names(arguments))) seq_along(arguments) else which(names(arguments) == "")
  words <- c(unlist(arguments[unnamed]), if (length(unnamed) == 0) "run")
  arguments[unnamed] <- NULL
  by_method(command(c("study", words[[1]]), as.list(path.expand(c(x, words[-1]))), study_options, arguments))
}

run <- function(..., units = NULL, figures = "none", progress = NULL) {
  line <- lapply(list(...), function(each) if (is.list(each)) recording_argument(each, units) else word(each))
  answer <- request(unname(line), figures, FALSE, progress)
  cat(answer$text)
  invisible(by_method(answer))
}

by_method <- function(answer) as_results(several(answer)$results)
