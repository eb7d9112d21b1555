\name{read_results}
\alias{read_results}
\alias{result_table}
\alias{open_report}
\alias{print.otobayes_results}
\alias{summary.otobayes_results}
\alias{as.data.frame.otobayes_results}
\title{Results, their tables and their report}
\description{
\code{read_results} opens a folder saved from R or from the command line, without Java.
\code{result_table} gives any of its tables, and \code{open_report} shows its report in a browser.
}
\usage{
read_results(x, year = NULL)

result_table(x, name = NULL)

open_report(x, file = NULL, browse = interactive())

\method{as.data.frame}{otobayes_results}(x, row.names = NULL, optional = FALSE, ...)

\method{print}{otobayes_results}(x, digits = 4, rows = 60, ...)

\method{summary}{otobayes_results}(object, ...)
}
\arguments{
  \item{x, object}{results. For \code{read_results} and \code{open_report}, also their folder.}
  \item{year}{the year of a series whose fit to take. A joint series has one fit for all years.}
  \item{name}{a table, such as \code{"summary"}, \code{"index"} or \code{"fish-ages"}. By default the
    names are listed. \file{docs/results.md} in the program's manual describes the columns.}
  \item{file}{where to keep a copy of the report, which is one self-contained HTML file.}
  \item{browse}{whether to start the browser.}
  \item{digits, rows}{the digits and the most rows to print.}
  \item{row.names, optional, ...}{not used.}
}
\value{
Results are a list in which \code{converged} says whether the diagnostics passed, \code{warnings} and
\code{notes} hold the sentences, and \code{facts} is the content of \file{fit.json}. Results in a
folder are read from it as needed, and give an error once another run has replaced them.

\code{as.data.frame} gives the main table. For a fit or a series that is the composition: a row for
each \code{age}, with the posterior \code{mean}, \code{sd} and quantiles, and \code{ml} for maximum
likelihood. A row marked \code{plus_group} stands for its age and all older ones, so each composition
sums to 1.

\code{summary} gives a list of further tables, and \code{open_report} the report's path.
}
\examples{
folder <- tempfile()
fit_ages_ml(otobayes_example("first-fit/fish.csv"), out = folder)
fit <- read_results(folder)
as.data.frame(fit)[c("age", "ml", "ml_se")]
result_table(fit)
result_table(fit, "effective-size")
open_report(fit)
}
