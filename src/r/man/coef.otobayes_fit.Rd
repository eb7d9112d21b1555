\name{coef.otobayes_fit}
\alias{coef.otobayes_fit}
\alias{vcov.otobayes_fit}
\alias{logLik.otobayes_fit}
\alias{nobs.otobayes_fit}
\alias{as_draws_df.otobayes_results}
\alias{loo.otobayes_fit}
\title{Estimates, draws and likelihood of a fit}
\description{
The usual methods for a fitted model, and methods for the \pkg{posterior} and \pkg{loo} packages.
}
\usage{
\method{coef}{otobayes_fit}(object, variables = "p", ...)

\method{vcov}{otobayes_fit}(object, variables = "p", ...)

\method{logLik}{otobayes_fit}(object, ...)

\method{nobs}{otobayes_fit}(object, ...)

\method{as_draws_df}{otobayes_results}(x, ..., sampler = FALSE)

\method{loo}{otobayes_fit}(x, ..., given_length = FALSE)
}
\arguments{
  \item{object, x}{a fit from \code{\link{fit_ages}}.}
  \item{variables}{names such as \code{"length.mean.last"} or \code{"p[3]"}. A name with no brackets
    stands for all its ages, so \code{"p"} is the proportions, without any plus group.}
  \item{sampler}{whether to keep the sampler's own columns, such as \code{divergent__}.}
  \item{given_length}{whether to score a fit with \code{lengths = "mixture"} on predicting all else
    from length, as other fits are scored. Use it to compare the two kinds.}
  \item{...}{not used.}
}
\value{
\code{coef} gives posterior means, or the estimates of \code{\link{fit_ages_ml}}. \code{vcov} gives
the covariance of the draws, and so needs \code{fit_ages}.

\code{logLik} is at the maximum-likelihood estimates, with the effective number of parameters, so
\code{AIC} and \code{BIC} work. Unless \code{lengths = "mixture"} it is given the lengths, and
\code{nobs} counts the fish that have more than a length. \code{\link{compare_fits}} checks that fits
can be compared, which \code{AIC} does not.

\code{loo} gives the program's Pareto-smoothed leave-one-out values, a row for each fish, for
\code{loo::loo_compare}. Its \code{fish} gives, for each, the row of that fish or of one like it.
Raised counts and more than 20,000 distinct fish need \code{compare_fits} instead.
}
\examples{
fit <- fit_ages(otobayes_example("first-fit/fish.csv"))
coef(fit)
coef(fit, "length.mean")
round(cov2cor(vcov(fit))[3:5, 3:5], 2)
AIC(fit)
if (requireNamespace("posterior", quietly = TRUE)) {
  posterior::subset_draws(posterior::as_draws_df(fit), "p")
}
if (requireNamespace("loo", quietly = TRUE)) {
  loo::loo(fit)
}
}
