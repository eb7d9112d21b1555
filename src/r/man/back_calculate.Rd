\name{back_calculate}
\alias{back_calculate}
\title{Back-calculate length at age}
\description{
Estimates each fish's earlier lengths from the annuli of its otolith or scale, by up to twenty methods.
}
\usage{
back_calculate(data = NULL, ..., length = NULL, radius = NULL, age = NULL,
  annuli = NULL, method = NULL, out = NULL)
}
\arguments{
  \item{data}{a data frame or file with a row for each fish, or for each annulus.}
  \item{...}{other options, such as \code{increments = TRUE}, \code{no_intervals = TRUE},
    \code{seed}, or \code{simulate} in place of \code{data}. See \code{\link{list_arguments}}.}
  \item{length, radius, age}{the columns of length, radius and age at capture.}
  \item{annuli}{the columns of the annuli, or a pattern such as \code{"anu*"}.}
  \item{method}{the methods, by name or by number from 1 to 20. By default, all.}
  \item{out}{a folder to save the results in.}
}
\value{
An object of class \code{otobayes_backcalc}. \code{as.data.frame} gives mean length at age, and
\code{\link{result_table}(x, "lengths")} each fish's.
}
\examples{
otoliths <- read.csv(otobayes_example("back-calculation/simulated-otoliths.csv"))
growth <- back_calculate(otoliths,
  length = "length", radius = "radius", age = "age", annuli = "anu*",
  method = c("dahl-lea", "weibull-corrected"), no_intervals = TRUE
)
plot(growth)
}
