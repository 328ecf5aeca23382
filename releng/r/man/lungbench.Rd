\name{lungbench}
\alias{lungbench}
\alias{read}
\alias{analyze}
\alias{analyze_all}
\alias{simulate}
\alias{fit}
\alias{design}
\alias{study}
\alias{run}
\alias{close_lungbench}
\title{Call Lungbench}
\description{
These functions run the commands of Lungbench. The first call starts the program that the environment variable
\code{LUNGBENCH} names, or else the \code{lungbench} on the \code{PATH}, and later calls use the same process.
\code{close_lungbench} ends it. Every number is in Pa, L and s.
}
\usage{
read(x, ...)
analyze(x, ...)
analyze_all(x, ...)
simulate(x, ...)
fit(x, ...)
design(x, ...)
study(x, ...)
run(..., units = NULL, figures = "none", progress = NULL)
close_lungbench()
}
\arguments{
\item{x}{A recording, as a path or a data frame. For \code{analyze_all} it is a folder or several recordings, for
  \code{simulate} and \code{design} a model, and for \code{study} its folder.}
\item{...}{Options and settings by name, such as \code{method = "rint"}, \code{algorithm = "linear"} or
  \code{model = "dubois"}; the page on scripts in the manual of Lungbench lists them. \code{study} first takes an action
  and its operands without names, and runs the study if there are none. \code{run} takes the words of any command line.}
\item{units}{The units of the columns of a data frame, such as \code{c(pressure = "cmH2O", flow = "L/min")}.}
\item{figures}{Which figures to draw as SVG: \code{"none"}, \code{"main"} or \code{"all"}.}
\item{progress}{A function that is called with the part of the work that is done.}
}
\value{
\code{analyze}, \code{fit} and \code{design} return a result: a list with the data frames \code{summary},
\code{rows} and \code{findings}, and with \code{units}, \code{warnings}, \code{provenance} and \code{figures}. \code{study} and \code{run}
return a named list of results. \code{analyze_all} returns a data frame with a row for each recording. \code{read} and
\code{simulate} return a data frame of signals, whose attribute \code{lungbench} has the rate, the units and the events.

Errors have the class \code{lungbench_error}, and one for their kind, such as \code{lungbench_input_error}.
}
\examples{
\dontrun{
signals <- simulate("viscoelastic", protocol = "breathing", R = 400)
analyze(signals, method = "rint")$summary$rint
}
}
