\name{import_datras}
\alias{import_datras}
\title{Import a survey from ICES DATRAS}
\description{
Turns exchange files into tables of hauls, lengths and ages, with an analysis that is ready to fit.
}
\usage{
import_datras(files, species = NULL, ..., quarter = NULL, areas = NULL,
  out = NULL)
}
\arguments{
  \item{files}{the zip as downloaded, files of HH, HL and CA records, or a folder of them.}
  \item{species}{an AphiaID. Without it, the species that have ages are listed.}
  \item{...}{other options, such as \code{survey}, \code{gear} or \code{overwrite = TRUE}. See
    \code{\link{list_arguments}}.}
  \item{quarter}{the quarter, if there are several.}
  \item{areas}{a data frame or file of rectangles and their areas. Others are left out.}
  \item{out}{the folder to write. By default, one that lasts as long as the R session.}
}
\value{
The path of the analysis file, for \code{\link{fit_ages}} or \code{\link{fit_series}}. The tables
\file{hauls.csv}, \file{lengths.csv} and \file{ages.csv} are beside it.
}
\examples{
haddock <- import_datras(otobayes_example("datras/exchange.csv"), species = 126437)
check_ages(haddock, where = list(year = 2024))
}
