\name{fit_ages}
\alias{fit_ages}
\alias{fit_ages_ml}
\title{Estimate an age composition}
\description{
\code{fit_ages} gives the posterior of the proportions at age, from fish that were measured, aged or
both, with maximum likelihood beside it. \code{fit_ages_ml} gives maximum likelihood alone.
}
\usage{
fit_ages(data, measure = "length", age = "age", ..., ages = NULL,
  plus_group = NULL, count = NULL, where = NULL, sex = NULL, group = NULL,
  year = NULL, cluster = NULL, stratum = NULL, weight = NULL, hauls = NULL,
  strata = NULL, lengths = NULL, priors = NULL, prior_from = NULL,
  sampler = NULL, chains = NULL, warmup = NULL, draws = NULL, seed = NULL,
  out = NULL, progress = NULL)

fit_ages_ml(data, measure = "length", age = "age", ..., profile = FALSE,
  out = NULL)
}
\arguments{
  \item{data}{a data frame or tibble with a row for each fish, and \code{NA} for an age that was not
    read. Or the name of a CSV file, a workbook, an analysis file or an AgeingError \file{.dat}. Or
    an analysis as a list, or the result of \code{\link{compare_readers}(select = TRUE)}.}
  \item{measure}{the columns of measurements, length first. \code{"log:otolith_mg"} takes
    logarithms. \code{NULL} if there are only ages. An analysis names its own.}
  \item{age}{the columns of ages. One is taken as exact, and several as unbiased readers who share
    their precision. \code{NULL} if there are none. An analysis names its own.}
  \item{...}{any other option, by its full name, such as \code{growth_by}, \code{body_weight},
    \code{effort}, \code{caught}, \code{area}, \code{landings}, \code{drift}, \code{specs} or
    \code{threads}. \code{\link{list_arguments}("fit_ages")} describes them all.
    \code{fit_ages_ml} takes those of \code{fit_ages}, but not the sampler's.}
  \item{ages}{the true ages modelled, such as \code{1:12}. By default they come from the data.}
  \item{plus_group}{an age to report together with all older ones.}
  \item{count}{the column that says how many fish each row stands for.}
  \item{where}{the rows to keep, such as \code{list(year = 2024, area = c("N", "S"))}.}
  \item{sex}{the column of sexes, for growth and a composition by sex. Numbers need
    \code{sex_codes}, such as \code{c(F = 2, M = 1)}.}
  \item{group}{columns, such as the area, with a composition for each of their values.}
  \item{year}{the column of years, for a composition in each. See also \code{\link{fit_series}}.}
  \item{cluster, stratum}{the columns that name each fish's haul and its stratum. Fish from one haul
    are alike, so without \code{cluster} the intervals are too narrow.}
  \item{weight}{the column of raising factors.}
  \item{hauls, strata}{for an index at age, a table of all the survey's hauls, empty ones included,
    and one of its strata. Name their columns with \code{effort}, \code{caught} and \code{area}.}
  \item{lengths}{how far the shape of the length frequency counts: \code{"auto"},
    \code{"conditional"} (not at all, as in a key) or \code{"mixture"} (in full).}
  \item{priors}{a file of priors, or a list such as
    \code{list(length.mean.last = list(normal = c(mean = 90, sd = 20)))}.}
  \item{prior_from}{an earlier fit or its folder, whose posterior of growth and reading error
    becomes the prior.}
  \item{sampler}{\code{"nuts"}, \code{"hmc"} or \code{"metropolis"}.}
  \item{chains, warmup, draws}{the number of chains, and the iterations of each. By default the run
    goes on until its diagnostics pass, within limits.}
  \item{seed}{the same seed gives the same numbers, here and on the command line. It is 1 by default,
    and \code{set.seed} has no effect on it.}
  \item{out}{a folder to save the results and the report in. Without it they are kept in the
    object, which \code{saveRDS} saves whole.}
  \item{progress}{whether to show a progress bar. By default, in an interactive session.}
  \item{profile}{whether to add profile-likelihood intervals.}
}
\section{An analysis as a list}{
Several samples, a length-stratified design, biased readers and other curves need an analysis. The
list has the keys of the program's analysis file, which \file{docs/analysis-file.md} in its manual
describes. A data frame can stand for any \code{file}, and a matrix for the \code{file} of a known
error matrix. Messages call the samples' data frames \code{sample1}, \code{sample2} and so on.
}
\value{
An object of class \code{otobayes_fit}. See \code{\link{read_results}} for its tables and report,
\code{\link{coef.otobayes_fit}} for its estimates and draws, \code{\link{plot.otobayes_fit}}, and
\code{\link{export_results}}.
}
\examples{
fish <- read.csv(otobayes_example("first-fit/fish.csv"))
fit <- fit_ages(fish, measure = "length", age = "age", plus_group = 8)
fit
plot(fit)

# Otoliths chosen by length class, beside a random sample of lengths
aged <- read.csv(otobayes_example("three-samples/aged.csv"))
tally <- read.csv(otobayes_example("three-samples/lengths.csv"))
fit_ages_ml(list(
  measurements = "length",
  readers = list(list(column = "read1", error = "exact")),
  samples = list(
    list(file = aged, design = "length-stratified"),
    list(file = tally, count = "n")
  )
))
}
