# Turns data frames into the signals of a request, and the signals of an answer into a data frame.

# Returns what stands for a recording among the arguments of a request.
recording_argument <- function(x, units) {
  if (!is.null(units) && is.null(names(units))) {
    stop(failure("usage", "units gives the units of columns, as in c(pressure = 'cmH2O'); results are always in Pa"))
  }
  if (is.character(x) && length(x) == 1) {
    return(path.expand(x))
  }
  if (is.matrix(x) && !is.null(colnames(x))) x <- as.data.frame(x)
  if (!is.list(x) || is.null(names(x)) || inherits(x, "lungbench_result")) {
    stop(failure("usage", "give a path, a data frame or a list of named vectors; analyze_all takes several"))
  }
  unknown <- setdiff(names(units), names(x))
  if (length(unknown) > 0) {
    stop(failure("usage", sprintf("units names %s, and there is no such column", toString(unknown))))
  }
  times <- lapply(Filter(function(values) inherits(values, c("ts", "zoo")), x), function(values) c(stats::time(values)))
  unlike <- Filter(function(each) !isTRUE(all.equal(each, times[[1]], tolerance = 1e-12)), times)
  if (length(unlike) > 0) {
    stop(failure("usage", sprintf(
      "'%s' and '%s' have different times, so it is not known which samples belong together; align them first",
      names(times)[1], names(unlike)[1]
    )))
  }
  made_here <- attr(x, "lungbench")
  columns <- Map(signal_column, x, names(x), MoreArgs = list(units = c(as.list(units), as.list(made_here$units))))
  signals <- list(columns = unname(columns))
  signals$origin <- made_here$origin
  if (NROW(made_here$events) > 0) signals$events <- made_here$events
  if (!is.null(made_here)) signals$inspiration_positive <- TRUE
  signals
}

signal_column <- function(values, name, units) {
  column <- list(name = name)
  column$unit <- units[[name]]
  if (inherits(values, c("POSIXt", "difftime"))) {
    values <- as.numeric(if (inherits(values, "POSIXt")) values - values[1] else values, units = "secs")
    column$unit <- "s"
  }
  if (!is.numeric(values) || NCOL(values) != 1) {
    give_warning(sprintf("'%s' was left out, because it is not a vector of numbers.", name))
    # It stays as an empty column, so that the others keep their numbers.
    values <- rep(NA_real_, NROW(values))
    column$measures <- "other"
  }
  bytes <- writeBin(as.double(values), raw(), size = 8, endian = "little")
  c(column, values = gsub("\n", "", jsonlite::base64_enc(bytes), fixed = TRUE))
}

# The signals whose meaning is known are named for it: pressure, flow, oesophageal, gastric, box and volume.
as_recording <- function(answer) {
  signals <- answer$signals
  field <- function(key) vapply(signals$columns, `[[`, "", key)
  values <- lapply(field("values"), function(text) {
    bytes <- jsonlite::base64_dec(text)
    readBin(bytes, "double", length(bytes) / 8, size = 8, endian = "little")
  })
  known <- field("measures") != "other"
  headings <- ifelse(known, field("measures"), field("name"))
  ranks <- order(!known)
  headings <- make.unique(c("time", headings[ranks]))
  time <- signals$start + (seq_along(values[[1]]) - 1) / signals$rate
  frame <- list2DF(stats::setNames(c(list(time), values[ranks]), headings))
  attr(frame, "lungbench") <- list(
    rate = signals$rate,
    origin = signals$origin,
    units = stats::setNames(c("s", field("unit")[ranks]), headings),
    events = as_table(signals$events),
    result = as_result(answer)
  )
  frame
}
