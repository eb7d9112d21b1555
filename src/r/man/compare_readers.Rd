\name{compare_readers}
\alias{compare_readers}
\title{Compare age readers}
\description{
Gives percent agreement, average percent error, CV, tests of symmetry and the age-bias table, and
can rank the usual models of bias and precision.
}
\usage{
compare_readers(data, age = NULL, ..., select = FALSE, out = NULL)
}
\arguments{
  \item{data}{a data frame or file with a column for each reader, an analysis, or an AgeingError
    \file{.dat}.}
  \item{age}{the readers' columns, the reference first. By default, every column of a table that
    holds only readings.}
  \item{...}{other options, such as \code{count}, \code{where} or \code{known}, a column of known
    ages. See \code{\link{list_arguments}}.}
  \item{select}{whether to fit models of bias and precision too, and rank them by BIC. Give the
    result to \code{\link{fit_ages}} to fit the best.}
  \item{out}{a folder to save the results in.}
}
\value{
An object of class \code{otobayes_readers}. \code{\link{result_table}} gives its tables:
\code{"reader-precision"}, \code{"reader-symmetry"}, \code{"reader-age-bias"},
\code{"reader-agreement"}, \code{"reader-differences"} and \code{"reader-models"}.
}
\examples{
readings <- read.csv(otobayes_example("ageing-error/readings.csv"))
readers <- compare_readers(readings, age = c("ana", "cal"))
summary(readers)
plot(readers)
}
