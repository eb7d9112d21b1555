\name{plot.otobayes_fit}
\alias{plot.otobayes_fit}
\alias{plot.otobayes_series}
\alias{plot.otobayes_readers}
\alias{plot.otobayes_estimate}
\alias{plot.otobayes_backcalc}
\title{Plot results}
\description{
Quick looks, with a panel for each composition or reader. \code{\link{open_report}} shows many more.
}
\usage{
\method{plot}{otobayes_fit}(x, which = c("composition", "growth", "lengths", "readers"), ...)

\method{plot}{otobayes_series}(x, ...)

\method{plot}{otobayes_readers}(x, ...)

\method{plot}{otobayes_estimate}(x, ...)

\method{plot}{otobayes_backcalc}(x, ...)
}
\arguments{
  \item{x}{results.}
  \item{which}{the proportions at age; mean size at age, with a 90\% interval (95\% after maximum
    likelihood); the observed and fitted length frequencies; or each reader's bias and SD.}
  \item{...}{settings for the axes, such as \code{main}, \code{xlab} or \code{ylim}.}
}
\details{
A series is drawn as circles whose areas are the proportions. A comparison of readers shows, at each
of the reference's ages, the mean difference, its 95\% interval and its range. The older estimators
and back-calculation have a line for each method.
}
\value{\code{x}, invisibly.}
\examples{
fit <- fit_ages_ml(otobayes_example("first-fit/fish.csv"))
plot(fit, "growth", ylab = "Mean length (cm)")
plot(fit, "lengths")
}
