\name{export_results}
\alias{export_results}
\alias{as_r4ss}
\alias{ageing_error}
\title{Input for a stock assessment}
\description{
\code{as_r4ss} gives Stock Synthesis rows in the shapes of \code{r4ss::SS_readdat}.
\code{ageing_error} gives one reader's error. \code{export_results} gives any layout, and can write it
to a file. Each repeats the warnings that bear on its numbers.
}
\usage{
as_r4ss(fit, ..., year = NULL, fleet = NULL, ages = NULL,
  conditional = FALSE, into = NULL)

ageing_error(fit, reader = NULL, shape = c("matrix", "r4ss"), ...,
  year = NULL)

export_results(x, format, ..., table = NULL, year = NULL, into = NULL,
  draws = NULL, out = NULL)
}
\arguments{
  \item{fit, x}{a fit or a series, or its folder.}
  \item{...}{other options, such as \code{sex}, \code{month}, \code{min_age}, \code{plus_group},
    \code{max_age}, \code{length_bins} or \code{allow_unconverged}.
    \code{\link{list_arguments}("export_results")} describes them all.}
  \item{year}{the fit's year. Where it has several, the one to export.}
  \item{fleet}{the fleet's number, or one for each label, as in \code{c(trawl = 1, line = 2)}.}
  \item{ages}{\code{"true"}, the default, for true ages with no ageing error; or \code{"read"} for
    ages as read, with the estimated error.}
  \item{conditional}{whether to give length compositions and conditional ages at length, in place of
    age compositions.}
  \item{into}{your own data file, whose bins, sexes and ageing-error definitions are taken. It is
    never written over.}
  \item{reader}{whose error. By default, that of the reader with most readings.}
  \item{shape}{\code{"matrix"} for the probability of each reading, with a row for each true age; or
    \code{"r4ss"} for the two rows of mean and SD from age 0 to \code{max_age}.}
  \item{format}{\code{"ss3"}, \code{"r4ss"}, \code{"lowestoft"} (for SAM and FLR) or \code{"csv"}.}
  \item{table}{which table of that format, such as \code{"index"}, \code{"weights"} or \code{"catch"}.}
  \item{draws}{a number of posterior draws, each as its own input, in place of the mean.}
  \item{out}{the file to write; with \code{draws}, a folder.}
}
\value{
\code{as_r4ss} gives a list with \code{agecomp}, \code{ageerror} and the bins, and with \code{lencomp}
or \code{CPUE} where they apply. The rows' \code{ageerr} counts the definitions in that
\code{ageerror}, so give \code{into} if your model has definitions of its own. With \code{draws} there
is one such list for each.

Without \code{out}, \code{export_results} gives a data frame for \code{"csv"}, a list for \code{"r4ss"}
and for SAM's \code{"index-cov"}, and otherwise lines of text. With it, it gives the path.
}
\examples{
fit <- fit_ages_ml(otobayes_example("ageing-error/analysis.yaml"))
as_r4ss(fit, year = 2024, fleet = 2, ages = "read")$agecomp
round(ageing_error(fit, reader = "cal")[1:6, 1:6], 2)
export_results(fit, "ss3", year = 2024, out = tempfile(fileext = ".ss"))
}
