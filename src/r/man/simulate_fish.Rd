\name{simulate_fish}
\alias{simulate_fish}
\alias{plan_sampling}
\title{Simulate fish and plan sampling}
\description{
\code{simulate_fish} draws samples from a stated population. \code{plan_sampling} compares sampling
designs by their cost and error. \file{docs/planning.md} in the program's manual gives the keys of both.
}
\usage{
simulate_fish(population, ..., out = NULL)

plan_sampling(plan, ..., out = NULL)
}
\arguments{
  \item{population, plan}{a YAML or JSON file, or a list with the same keys.}
  \item{...}{other options, such as \code{seed} or \code{replicates}. See
    \code{\link{list_arguments}}.}
  \item{out}{a folder to save the results in.}
}
\value{
Results, whose tables \code{\link{result_table}} gives. A simulation has one for each sample, and
\code{"true-composition"}.
}
\examples{
simulated <- simulate_fish(otobayes_example("first-fit/simulation.yaml"), seed = 2)
head(result_table(simulated, "fish"))
result_table(simulated, "true-composition")
}
