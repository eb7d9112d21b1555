## ----settings, include = FALSE----------------------------------------------------------
knitr::opts_knit$set(upload.fun = knitr::image_uri)
knitr::opts_chunk$set(error = FALSE, highlight = FALSE, comment = "#>", fig.height = 4)
options(width = 90)


## ----data-------------------------------------------------------------------------------
library(otobayes)
fish <- read.csv(otobayes_example("hauls/fish.csv"))
head(fish)


## ----fit--------------------------------------------------------------------------------
fit <- fit_ages(fish,
  measure = "length", age = "age",
  cluster = "haul", stratum = "stratum", weight = "raising"
)
fit
plot(fit)


## ----report, eval = FALSE---------------------------------------------------------------
## open_report(fit)


## ----slip-------------------------------------------------------------------------------
slipped <- fish
slipped$age[7] <- 2.5e3
tryCatch(fit_ages(slipped), otobayes_error = function(e) writeLines(strwrap(e$message)))


## ----numbers----------------------------------------------------------------------------
head(as.data.frame(fit)[c("age", "mean", "q5", "q95")], 3)
result_table(fit, "effective-size")[c("fish", "hauls", "effective_n")]


## ----draws------------------------------------------------------------------------------
draws <- result_table(fit, "draws")
young <- rowSums(draws[sprintf("p[%d]", 1:4)])
quantile(1 - young, c(0.05, 0.5, 0.95))


## ----rows-------------------------------------------------------------------------------
data_file <- otobayes_example("assessment/data.ss")
rows <- as_r4ss(fit, year = 2024, fleet = 1, into = data_file)
rows$agecomp[1:12]


## ----r4ss, eval = FALSE-----------------------------------------------------------------
## dat <- r4ss::SS_readdat(data_file)
## dat$agecomp <- rbind(dat$agecomp, rows$agecomp)
## dat$ageerror <- rows$ageerror
## dat$N_ageerror_definitions <- rows$N_ageerror_definitions


## ----write, eval = FALSE----------------------------------------------------------------
## export_results(fit, "ss3", year = 2024, fleet = 1, into = data_file, out = "new.ss")

