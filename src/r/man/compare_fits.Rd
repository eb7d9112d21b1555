\name{compare_fits}
\alias{compare_fits}
\title{Compare fits of the same fish}
\description{
Ranks fits by AIC, BIC and leave-one-out cross-validation, and tests nested ones by likelihood ratio.
Fits of different fish are refused.
}
\usage{
compare_fits(..., out = NULL)
}
\arguments{
  \item{...}{two or more fits, or their folders. A name given to a fit labels it.}
  \item{out}{a folder to save the comparison in.}
}
\value{
Results for \code{print}, \code{summary}, \code{as.data.frame} and \code{\link{result_table}}.
}
\examples{
readings <- read.csv(otobayes_example("ageing-error/readings.csv"))
with_cal <- function(mean) {
  fit_ages_ml(list(
    readers = list("ana", list(column = "cal", mean = mean)),
    samples = readings
  ))
}
summary(compare_fits(unbiased = with_cal("unbiased"), biased = with_cal("proportional")))
}
