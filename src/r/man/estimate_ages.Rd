\name{estimate_ages}
\alias{estimate_ages}
\title{The age-length key and other older estimators}
\description{
Estimates the proportions at age by keys, regressions and cutting rules, with standard errors.
}
\usage{
estimate_ages(data, measure = "length", age = "age", ..., method = NULL,
  bin = NULL, out = NULL)
}
\arguments{
  \item{data, measure, age}{as for \code{\link{fit_ages}}.}
  \item{...}{the arguments of \code{\link{fit_ages}} that describe the data, and others such as
    \code{bootstrap} and \code{by_stratum}. See \code{\link{list_arguments}}.}
  \item{method}{the methods, such as \code{"alk"}, \code{"inverse-alk"} or \code{"multinomial"}. By
    default, all that suit the data.}
  \item{bin}{the width of a key's length classes.}
  \item{out}{a folder to save the results in.}
}
\value{
An object of class \code{otobayes_estimate}. \code{as.data.frame} gives each method's estimates and
standard errors, and \code{\link{result_table}(x, "key")} the key.
}
\examples{
fish <- read.csv(otobayes_example("first-fit/fish.csv"))
older <- estimate_ages(fish, method = c("alk", "regression"), bin = 5)
older
plot(older)
}
