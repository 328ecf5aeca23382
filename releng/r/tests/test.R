# Tests the installed package against the product that LUNGBENCH or the PATH names. The argument is the samples' folder.
library(lungbench, warn.conflicts = FALSE)
options(OutDec = ",", warn = 2)

sample <- file.path(commandArgs(TRUE)[1], "rint-session.csv")
near <- function(value, expected, tolerance) isTRUE(abs(value / expected - 1) < tolerance)
caught <- function(call) tryCatch(call, condition = identity)
quietly <- function(call) suppressMessages(suppressWarnings(call))

result <- analyze(sample, method = "rint", algorithm = "linear", figures = "main")
rint <- result$summary$rint
stopifnot(
  "the simulated sample has a Rint of 242.6" = near(rint, 242.6, 0.01),
  "rows are a data frame" = median(result$rows$rint[result$rows$accepted]) == rint,
  "a rejected row is NA" = sum(is.na(result$rows$rint)) == 2,
  "units keep their characters" = result$units[["rint"]] == "Pa\u00b7s/L",
  "a figure is SVG" = startsWith(result$figures[[1]], "<svg"),
  "a result prints" = any(grepl("243", capture.output(print(result))))
)

signals <- read(sample)
units <- c(pressure = "cmH2O", flow = "L/min")
other <- data.frame(pressure = signals$pressure / 98.0665, flow = 60 * signals$flow, note = "text")
stopifnot(
  "signals make the round trip" = near(analyze(signals)$summary$rint, rint, 1e-9),
  "a part of them has its own occlusions" = analyze(signals[signals$time < 18, ])$summary$accepted == 5,
  "other units are converted" = near(
    quietly(analyze(other, rate = 1000, units = units))$summary$rint, rint, 1e-9
  ),
  "the rate of a data frame is its own" = near(
    quietly(analyze(other[c(TRUE, FALSE), ], rate = 500, units = units, baseline = sample))$summary$rint_baseline,
    rint, 1e-9
  ),
  "columns keep their numbers" = near(
    quietly(analyze(cbind(id = "S1", other), rate = 1000, pressure = "2:cmH2O", flow = "3:L/min"))$summary$rint,
    rint, 1e-9
  ),
  "a list keeps its names" = identical(analyze_all(list(a = signals, b = signals))$input, c("a", "b")),
  "a column that is left out is warned of" = inherits(caught(analyze(other, rate = 1000)), "lungbench_warning")
)

inverted <- quietly(analyze(data.frame(pressure = signals$pressure, flow = -signals$flow), rate = 1000))
noted <- attr(read(file.path(dirname(sample), "lfx-layout.csv")), "lungbench")$result
stopifnot(
  "a rejection names its row" = identical(result$findings$row[result$findings$cause == "leak"], 4),
  "a note is a finding and no warning" = "file format" %in% noted$findings$cause,
  "a remedy is an argument" = any(grepl("; invert_flow = FALSE ", inverted$findings$message, fixed = TRUE)),
  "an error has its remedy as an argument" =
    grepl("; rate = ... ", conditionMessage(caught(analyze(other[1:2], units = units))), fixed = TRUE)
)

shifted <- list(pressure = ts(signals$pressure, start = 1), flow = ts(signals$flow, start = 51))
stopifnot(
  "empty columns are refused as too short" = grepl("holds 0 rows", conditionMessage(caught(analyze(signals[0, ])))),
  "time series must share their times" = inherits(caught(analyze(shifted, rate = 1000)), "lungbench_usage_error"),
  "time series that do are read" = near(
    quietly(analyze(lapply(shifted, ts, start = 1), rate = 1000))$summary$rint, rint, 1e-9
  )
)

known <- simulate("dubois", Raw = 400.5, pressure_noise = 1, flow_noise = 0.01, probe = "p(alv)")
fitted <- quietly(fit(known, model = "dubois", fix = "*", free = c("Raw", "Rt"), bound = list(Raw = c(50, 900))))
stopifnot(
  "a probe is a column" = identical(names(known), c("time", "pressure", "flow", "p(alv)")),
  "a fit recovers the lung" = near(fitted$rows$value[1], 400.5, 0.01),
  "a design has a row for each time" =
    identical(design("dubois", closing = c(0.001, 0.02), hold = 0.1)$rows$closing, c(0.001, 0.02)),
  "the function of stats still works" = nrow(simulate(lm(dist ~ speed, cars))) == 50
)

rejected <- caught(suppressWarnings(analyze(sample, min_flow = 2)))
stopifnot(
  "a wrong setting is a usage error" = inherits(caught(analyze(sample, algorithm = "x")), "lungbench_usage_error"),
  "a missing file is an input error" = inherits(caught(read("absent.csv")), "lungbench_input_error"),
  "a failed result keeps its rows" = nrow(rejected$result$rows) == 10,
  "a batch goes on" = identical(is.na(quietly(analyze_all(c(sample, "absent.csv")))$rint), c(FALSE, TRUE)),
  "an error while waiting cancels the call" =
    conditionMessage(caught(design("dubois", repeats = 10000, progress = function(done) stop("enough")))) == "enough"
)

folder <- tempfile()
dir.create(folder)
stopifnot(file.copy(sample, file.path(folder, c("S1_pre.csv", "S2_pre.csv"))))
setwd(folder)
invisible(quietly(study(".", "new", pattern = "{subject}_{condition}", method = "rint", measures = c("rint", "sd"))))
tables <- quietly(study("."))
stopifnot(
  "a study gives its tables" = tables[["by-subject", "rint.rint"]]$rows$value[1] == rint,
  "a table of several measures must be chosen" = inherits(caught(tables[["by-subject"]]), "lungbench_usage_error"),
  "signals never overwrite their file" = inherits(caught(analyze(read("S1_pre.csv"), out = "S1_pre.csv")), "error")
)
close_lungbench()
cat("passed\n")
