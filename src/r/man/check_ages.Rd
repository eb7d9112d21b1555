\name{check_ages}
\alias{check_ages}
\alias{show_priors}
\alias{draft_analysis}
\alias{diagnose_draws}
\title{Look before and after fitting}
\description{
\code{check_ages} reads and screens the data without fitting. \code{show_priors} lists the priors and
what they imply. \code{draft_analysis} writes an analysis file for a table, to edit.
\code{diagnose_draws} gives R-hat and effective sample sizes for draws from any sampler.
}
\usage{
check_ages(data, measure = "length", age = "age", ...)

show_priors(data, measure = "length", age = "age", ...)

draft_analysis(file, ..., out = "analysis.yaml")

diagnose_draws(draws, ...)
}
\arguments{
  \item{data, measure, age}{as for \code{\link{fit_ages}}.}
  \item{...}{other options. See \code{\link{list_arguments}}.}
  \item{file}{the name of a table of fish.}
  \item{out}{the file to write, which must not exist.}
  \item{draws}{a data frame with a row for each draw, or the names of CSV files such as CmdStan's.}
}
\value{Lines of text, which print as a page. \code{draft_analysis} gives the path of its file.}
\examples{
fish <- read.csv(otobayes_example("first-fit/fish.csv"))
check_ages(fish)
}
