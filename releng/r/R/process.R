# Keeps one process of `lungbench serve` for all calls.

session <- new.env()

# How long a cancelled command, or the whole process, may take to end before it is killed.
patience_seconds <- 8

# A process cannot take up a change in these, nor in the working folder.
variables <- c("LUNGBENCH", "LUNGBENCH_USER_DIR", "JAVA_OPTS", "JAVA_HOME")

# Makes an error with a class for its kind, such as lungbench_usage_error.
failure <- function(kind, message, ...) {
  errorCondition(message, ..., class = c(paste0("lungbench_", kind, "_error"), "lungbench_error"))
}

find_program <- function() {
  named <- path.expand(Sys.getenv("LUNGBENCH"))
  script <- if (.Platform$OS.type == "windows") "lungbench.cmd" else "lungbench"
  found <- Sys.which(if (named == "") script else if (dir.exists(named)) file.path(named, script) else named)
  if (found == "") {
    stop(failure("product", if (named == "") {
      "there is no 'lungbench' on the PATH; set the variable LUNGBENCH to the path of its start script"
    } else {
      sprintf("LUNGBENCH is '%s', which is not the start script of Lungbench", named)
    }))
  }
  unname(found)
}

current_process <- function() {
  if (!identical(session$owner, Sys.getpid())) {
    # A forked child leaves its parent's process alone.
    session$process <- NULL
    session$owner <- Sys.getpid()
  }
  surroundings <- c(getwd(), Sys.getenv(variables))
  if (is.null(session$process) || !session$process$is_alive() || !identical(surroundings, session$surroundings)) {
    close_lungbench()
    session$process <- processx::process$new(
      find_program(), c("serve", "--parent", Sys.getpid()),
      stdin = "|", stdout = "|", stderr = "|", encoding = "UTF-8", cleanup = FALSE
    )
    session$surroundings <- surroundings
    session$id <- 0L
    session$error_lines <- character()
  }
  session$process
}

close_lungbench <- function() {
  process <- session$process
  session$process <- NULL
  if (!is.null(process) && identical(session$owner, Sys.getpid())) {
    close(process$get_input_connection())
    process$wait(1000 * patience_seconds)
    process$kill()
  }
  invisible()
}

send <- function(process, object) {
  line <- jsonlite::toJSON(object, auto_unbox = TRUE, digits = I(17))
  bytes <- c(charToRaw(enc2utf8(line)), charToRaw("\n"))
  # A pipe takes little at a time, and each write returns what it has not taken.
  piece_bytes <- 65536
  for (from in seq(1, length(bytes), by = piece_bytes)) {
    left <- bytes[from:min(length(bytes), from + piece_bytes - 1)]
    # If the process has ended, the wait for its answer says why.
    while (length(left) > 0) left <- tryCatch(process$write_input(left), error = function(fault) NULL)
  }
}

pass_on_errors <- function(process) {
  lines <- process$read_error_lines()
  for (line in lines) message(line)
  session$error_lines <- utils::tail(c(session$error_lines, lines), 20)
}

# Returns the answer to the present request, or NULL if it has not come by the deadline.
await_answer <- function(process, listen, deadline) {
  while (as.numeric(Sys.time()) < deadline) {
    process$poll_io(100)
    pass_on_errors(process)
    lines <- process$read_output_lines()
    # Java's own logging, if it is turned on, prints other lines among the answers.
    for (line in lines[startsWith(lines, "{") & endsWith(lines, "}")]) {
      object <- jsonlite::parse_json(line)
      # A request that the server could not read is answered without its id.
      if (is.null(object[["id"]]) || object[["id"]] == session$id) {
        if (!is.null(object[["status"]])) {
          return(object)
        }
        listen(object)
      }
    }
    if (!process$is_incomplete_output()) {
      process$wait(1000 * patience_seconds)
      pass_on_errors(process)
      said <- c(sprintf("Lungbench ended with status %s", format(process$get_exit_status())), session$error_lines)
      stop(failure("product", paste(said, collapse = "\n")))
    }
  }
}

# Cancels the present request, and kills the process if that does not end it.
give_up <- function(process) {
  answer <- NULL
  on.exit(if (is.null(answer)) process$kill())
  if (process$is_alive()) {
    send(process, list(cancel = session$id))
    answer <- await_answer(process, function(object) NULL, as.numeric(Sys.time()) + patience_seconds)
  }
}

# Sends a request and returns its answer. An interrupt or an error while it runs cancels it.
ask <- function(request, listen, may_restart = TRUE) {
  if (may_restart && isTRUE(session$is_asking)) {
    stop(failure("usage", "a call cannot be made from the progress function of another call"))
  }
  process <- current_process()
  session$id <- session$id + 1L
  session$is_asking <- TRUE
  answer <- NULL
  on.exit({
    session$is_asking <- FALSE
    if (is.null(answer)) give_up(process)
  })
  send(process, c(list(id = session$id), request))
  answer <- await_answer(process, listen, Inf)
  if (may_restart && identical(answer[["error"]][["kind"]], "restart")) {
    close_lungbench()
    answer <- ask(request, listen, FALSE)
  }
  answer
}
