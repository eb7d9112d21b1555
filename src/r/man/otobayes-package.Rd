\name{otobayes-package}
\alias{otobayes-package}
\alias{otobayes}
\alias{list_arguments}
\alias{otobayes_example}
\title{Bayesian estimation of fish age compositions}
\description{
Start with \code{\link{fit_ages}}, or with \code{vignette("otobayes")}. Each function runs one
command of the otobayes program, which needs Java 17 or later, and reads back what it wrote.
}
\usage{
list_arguments(name = NULL)

otobayes_example(path = "")
}
\arguments{
  \item{name}{the name of a function, such as \code{"fit_ages"}. By default, all of them.}
  \item{path}{an example's file, such as \code{"first-fit/fish.csv"}. By default they are listed.
    All the examples are simulated.}
}
\value{
\code{list_arguments} gives a data frame of every argument that the program knows, with its meaning.
\code{otobayes_example} gives a path.
}
\section{Arguments}{
Every option of a command is an argument of its function, with \code{_} for \code{-}:
\code{--plus-group 10} is \code{plus_group = 10}. The help pages describe the common ones.
\itemize{
  \item A switch takes \code{TRUE}, as in \code{cohort_effects = TRUE}.
  \item An option that repeats takes a vector, as in \code{age = c("read1", "read2")}.
  \item A range is a vector too, as in \code{ages = 1:12} or \code{timing = c(0, 0.25)}.
  \item Pairs take names, as in \code{where = list(year = 2023:2024)} or
    \code{sex_codes = c(F = 2, M = 1)}.
  \item In place of a table's file, give a data frame. In place of a results folder, give the fit.
}
}
\section{Data frames}{
Factors go by their labels, dates as dates, and numbers with every digit. List and matrix columns are
left out. Besides \code{NA}, the codes -9, -99 and -999 count as missing, as they do in a file.
Row 12 in a message or a table is \code{data[12, ]}, whatever that row's name.
}
\section{Errors and warnings}{
Bad input gives an error of class \code{otobayes_error}. Each doubt about a result is a warning of
class \code{otobayes_warning}, and stays in its \code{warnings}. A fit that fails its diagnostics is
still returned, with \code{converged} set to \code{FALSE}. It warns, with the further class
\code{otobayes_not_converged}, whenever numbers are taken from it, and it is not exported.
}
\section{Settings}{
A progress bar shows in an interactive session; \code{progress = FALSE} or
\code{options(otobayes.progress = FALSE)} hides it. An interrupt stops Java and leaves earlier
results as they were. These environment variables are read:
\describe{
  \item{\env{JAVA_HOME}}{the Java to use. If it is unset or too old, the one on the path is used.}
  \item{\env{JAVA_OPTS}}{options for Java, such as \code{-Xmx2g} to cap its memory.}
  \item{\env{OTOBAYES_JAR}}{the program's \file{otobayes.jar}. By default it is the package's own,
    or else that of the \command{otobayes} on the path.}
}
}
\examples{
otobayes_example()
list_arguments("fit_series")$argument
}
\keyword{package}
