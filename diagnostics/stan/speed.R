#!/usr/bin/env Rscript
# Times whole otobayes runs and Stan on the same posteriors. Run it on an otherwise idle machine.
#   speed.R [PART...] [--cases=FOLDER] [--seeds=1,2,3] [--metrics=diag_e,dense_e] [--only=CASE,...]
# The parts are otobayes, stan (beside otobayes), samplers and million; the default is all. The cases come from
# ../shared/cases if it is there, and are simulated stand-ins otherwise. Needs the R packages
# jsonlite and, for Stan, rstan and posterior.
here <- dirname(normalizePath(sub("--file=", "", grep("--file=", commandArgs(), value = TRUE))))
root <- dirname(dirname(here))
source(file.path(here, "stand-ins.R"))
args <- commandArgs(TRUE)
option <- function(name, default) {
  given <- sub("^[^=]*=", "", grep(paste0("^--", name, "="), args, value = TRUE))
  if (length(given)) strsplit(given, ",")[[1]] else default
}
parts <- grep("^--", args, value = TRUE, invert = TRUE)
if (!length(parts)) parts <- c("otobayes", "stan", "samplers", "million")
seeds <- option("seeds", 1:3)
cases <- option("cases", file.path(root, "..", "shared", "cases"))
if (!dir.exists(cases)) {
  message("Using simulated stand-ins for the cases.")
  write_stand_ins(cases <- tempfile("cases"))
}
analysis <- function(case) shQuote(file.path(cases, case, "analysis.json"))
launcher <- file.path(root, "otobayes")
invisible(system2(launcher, "--version", stdout = FALSE))   # builds it, which is not timed

# Each of these gives seconds and the least bulk ESS over p.
run_otobayes <- function(seed, ...) {
  out <- tempfile("fit")
  on.exit(unlink(out, recursive = TRUE))
  seconds <- system.time(status <- system2(launcher, c("fit", ..., "--seed", seed, "--out", out), stdout = FALSE))
  if (status != 0) stop("otobayes ended with status ", status)
  summary <- read.csv(file.path(out, "summary.csv"))
  c(seconds = seconds[["elapsed"]], ess = min(summary$ess_bulk[startsWith(summary$variable, "p[")]))
}
run_stan <- function(seed, case, metric) {
  line <- system2(file.path(R.home("bin"), "Rscript"),
                  c(shQuote(file.path(here, "stan.R")), "time", analysis(case), seed, metric), stdout = TRUE)
  figure <- function(name) as.numeric(sub(paste0(".* ", name, "=([0-9.]+).*"), "\\1", tail(line, 1)))
  c(seconds = figure("seconds"), ess = figure("ess"))
}

# Prints the medians of seconds and ESS, which have a column for each seed.
report <- function(label, runs) {
  cat(sprintf("%-46s %7.1f s %7.0f ESS %8.1f ESS/s\n", label, median(runs[1, ]), median(runs[2, ]), median(runs[2, ] / runs[1, ])))
}
measure <- function(label, run, ...) report(label, vapply(seeds, run, c(seconds = 0, ess = 0), ...))

# A machine's speed drifts, so each run of Stan is set against ours just before and after it.
side_by_side <- function(case, metric) {
  runs <- vapply(seeds, function(seed) {
    before <- run_otobayes(seed, analysis(case))
    stan <- run_stan(seed, case, metric)
    c(ours = (before + run_otobayes(seed, analysis(case))) / 2, stan = stan)
  }, c(ours.seconds = 0, ours.ess = 0, stan.seconds = 0, stan.ess = 0))
  rates <- runs[c(2, 4), , drop = FALSE] / runs[c(1, 3), , drop = FALSE]
  ratios <- rates[1, ] / rates[2, ]
  report(paste(case, "otobayes"), runs[1:2, , drop = FALSE])
  report(paste(case, "Stan", metric), runs[3:4, , drop = FALSE])
  cat(sprintf("%s: %.1f times Stan, from %.1f to %.1f\n", case, median(ratios), min(ratios), max(ratios)))
}

quicker_metric <- c(snapper = "dense_e", "cod-2012" = "dense_e", "pollock-readers" = "diag_e", "three-samples" = "diag_e")
for (case in option("only", names(quicker_metric))) {
  if ("stan" %in% parts) {
    for (metric in option("metrics", quicker_metric[[case]])) side_by_side(case, metric)
  } else if ("otobayes" %in% parts) {
    measure(paste(case, "otobayes"), run_otobayes, analysis(case))
  }
}
if ("samplers" %in% parts) {
  for (choice in list(c("nuts", "exact"), c("nuts", "finite-difference"), c("hmc", "exact"),
                      c("hmc", "finite-difference"), c("metropolis", "exact")))
    measure(paste("snapper", choice[1], choice[2]), run_otobayes, analysis("snapper"),
            "--sampler", choice[1], "--gradient", choice[2])
}
if ("million" %in% parts) {
  write_million(fish <- tempfile(fileext = ".csv"))
  Sys.setenv(JAVA_OPTS = "-Xmx800m")
  measure("a million simulated fish, heap of 800 MB", run_otobayes, fish, "--measure length --age age")
}
