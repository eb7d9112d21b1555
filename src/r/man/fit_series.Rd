\name{fit_series}
\alias{fit_series}
\title{Fit a series of years}
\description{
Fits each year in turn, with its posterior of growth and reading error as the next year's prior, or
fits all the years at once.
}
\usage{
fit_series(data, measure = "length", age = "age", ..., by = "year",
  joint = FALSE, out = NULL)
}
\arguments{
  \item{data, measure, age}{as for \code{\link{fit_ages}}.}
  \item{...}{the other arguments of \code{\link{fit_ages}}. \code{drift} is how much mean length may
    change in a year, as a CV, and \code{no_carry = TRUE} fits each year alone.}
  \item{by}{the column of years.}
  \item{joint}{whether to fit all years at once, with year and cohort effects on growth.}
  \item{out}{a folder for the results. A later run into it fits only the years that have changed.}
}
\value{
An object of class \code{otobayes_series}. \code{as.data.frame} gives a row for each year and age, in
which \code{lengths_only} marks a year with no aged fish. \code{\link{read_results}(series, year)}
gives one year's fit or, if the series is \code{joint}, the one fit of all its years.
}
\examples{
fish <- read.csv(otobayes_example("series/fish.csv"))
series <- fit_series(subset(fish, year <= 2022), count = "n")
series
plot(series)
coef(read_results(series, 2022))
}
