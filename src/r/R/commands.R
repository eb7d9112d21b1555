# A function for each command. Any of a command's options can be given through the dots.

functions <- c(
  import = "import_datras", init = "draft_analysis", check = "check_ages", priors = "show_priors",
  fit = "fit_ages", ml = "fit_ages_ml", series = "fit_series", report = "open_report",
  diagnose = "diagnose_draws", compare = "compare_fits", readers = "compare_readers",
  estimate = "estimate_ages", simulate = "simulate_fish", design = "plan_sampling",
  export = "export_results", backcalc = "back_calculate"
)

list_arguments <- function(name = NULL) {
  if (!is.null(name) && !isTRUE(is.character(name) && name[1] %in% functions)) {
    fail("`name` must be one of these, in quotes: ", toString(functions), ".")
  }
  table <- parse_csv(run_text("arguments", list(), list())$out)
  table <- cbind(name = unname(functions[table$command]), table[-1])
  table$description <- in_r_words(table$description)
  if (is.null(name)) table else data.frame(table[table$name %in% name, -1], row.names = NULL)
}

# Runs a command that takes an analysis. The default columns hold only if the input is a table.
run_analysis <- function(runner, command, input, options, defaults) {
  usual <- names(defaults)[defaults]
  runner(command, input, options[!names(options) %in% usual], for_tables = options[usual])
}

fit_ages <- function(data, measure = "length", age = "age", ..., ages = NULL, plus_group = NULL,
                     count = NULL, where = NULL, sex = NULL, group = NULL, year = NULL,
                     cluster = NULL, stratum = NULL, weight = NULL, hauls = NULL, strata = NULL,
                     lengths = NULL, priors = NULL, prior_from = NULL, sampler = NULL,
                     chains = NULL, warmup = NULL, draws = NULL, seed = NULL, out = NULL,
                     progress = NULL) {
  defaults <- c(measure = missing(measure), age = missing(age))
  run_analysis(run_results, "fit", named_input(data, substitute(data)), arguments(...), defaults)
}

fit_ages_ml <- function(data, measure = "length", age = "age", ..., profile = FALSE, out = NULL) {
  defaults <- c(measure = missing(measure), age = missing(age))
  run_analysis(run_results, "ml", named_input(data, substitute(data)), arguments(...), defaults)
}

fit_series <- function(data, measure = "length", age = "age", ..., by = "year", joint = FALSE,
                       out = NULL) {
  defaults <- c(measure = missing(measure), age = missing(age))
  run_analysis(run_results, "series", named_input(data, substitute(data)), arguments(...), defaults)
}

estimate_ages <- function(data, measure = "length", age = "age", ..., method = NULL, bin = NULL,
                          out = NULL) {
  defaults <- c(measure = missing(measure), age = missing(age))
  input <- named_input(data, substitute(data))
  run_analysis(run_results, "estimate", input, arguments(...), defaults)
}

check_ages <- function(data, measure = "length", age = "age", ...) {
  defaults <- c(measure = missing(measure), age = missing(age))
  input <- named_input(data, substitute(data))
  screen(run_analysis(run_text, "check", input, arguments(...), defaults))
}

show_priors <- function(data, measure = "length", age = "age", ...) {
  defaults <- c(measure = missing(measure), age = missing(age))
  input <- named_input(data, substitute(data))
  screen(run_analysis(run_text, "priors", input, arguments(...), defaults))
}

draft_analysis <- function(file, ..., out = "analysis.yaml") {
  if (!is.character(file)) {
    fail("An analysis file refers to a table on disk, so `file` must be the name of one.")
  }
  outcome <- run_text("init", list(file = file), arguments(..., .except = "file"))
  message(paste(before_next_step(outcome), collapse = "\n"))
  absolute(out)
}

compare_readers <- function(data, age = NULL, ..., select = FALSE, out = NULL) {
  run_results("readers", named_input(data, substitute(data)), arguments(...))
}

back_calculate <- function(data = NULL, ..., length = NULL, radius = NULL, age = NULL,
                           annuli = NULL, method = NULL, out = NULL) {
  input <- if (!is.null(data)) named_input(data, substitute(data))
  run_results("backcalc", input, arguments(...))
}

compare_fits <- function(..., out = NULL) {
  fits <- list(...)
  labels <- vapply(as.list(substitute(list(...)))[-1], function(one) {
    if (is.name(one) || is.call(one)) deparse(one)[1] else "fit"
  }, "")
  given <- nzchar(names(labels))
  labels[given] <- names(labels)[given]
  run_results("compare", stats::setNames(fits, make.unique(labels)), list(out = out))
}

plan_sampling <- function(plan, ..., out = NULL) {
  options <- arguments(..., .except = "plan")
  if (!is.null(options[["shard"]])) {
    return(screen(run_text("design", list(plan = plan), options)))
  }
  run_results("design", list(plan = plan), options)
}

simulate_fish <- function(population, ..., out = NULL) {
  run_results("simulate", list(population = population), arguments(..., .except = "population"))
}

diagnose_draws <- function(draws, ...) {
  outcome <- run_text("diagnose", named_input(draws, substitute(draws)), list(...))
  if (outcome$status != 0) {
    warn("The diagnostics FAILED.", "otobayes_not_converged")
  }
  screen(outcome)
}

import_datras <- function(files, species = NULL, ..., quarter = NULL, areas = NULL, out = NULL) {
  options <- arguments(..., .except = "files")
  inputs <- list(format = "datras", files = files)
  if (is.null(species)) {
    return(screen(run_text("import", inputs, options)))
  }
  if (is.null(out)) {
    options$out <- file.path(tempfile("otobayes-", temporary_root()), "datras")
  }
  message(paste(before_next_step(run_text("import", inputs, options)), collapse = "\n"))
  file.path(absolute(options$out), "analysis.yaml")
}

otobayes_example <- function(path = "") {
  folders <- file.path(c(system.file(package = "otobayes"), installed_program()), "examples")
  folder <- folders[dir.exists(folders)][1]
  if (is.na(folder)) {
    fail("This copy of the package came without the examples. They are in the otobayes source.")
  }
  if (!nzchar(path)) {
    return(list.files(folder, "\\.(csv|yaml|ss|dat)$", recursive = TRUE))
  }
  if (!file.exists(file.path(folder, path))) {
    fail("There is no example \"", path, "\". otobayes_example() lists them.")
  }
  file.path(folder, path)
}

# What a command said, without its last words on what to type next.
before_next_step <- function(outcome) {
  screen(outcome)[cumsum(startsWith(outcome$out, "Wrote ")) == 0]
}

screen <- function(outcome) {
  structure(in_r_words(outcome$out, outcome$aliases), class = "otobayes_text")
}

print.otobayes_text <- function(x, ...) {
  writeLines(x)
  invisible(x)
}
