example_table <- function(path) read.csv(otobayes_example(path))

fish <- example_table("first-fit/fish.csv")

# Made at first use, and shared by the tests.
delayedAssign("fit", fit_ages(fish, plus_group = 8, seed = 7))

quietly <- function(code) suppressMessages(suppressWarnings(code))

with_variables <- function(values, code) {
  before <- Sys.getenv(names(values), NA, names = TRUE)
  on.exit({
    Sys.unsetenv(names(values))
    if (!all(is.na(before))) do.call(Sys.setenv, as.list(before[!is.na(before)]))
  })
  do.call(Sys.setenv, as.list(values))
  code
}

# Runs code with one of the package's own functions replaced.
with_replaced <- function(name, replacement, code) {
  before <- getFromNamespace(name, "otobayes")
  assignInNamespace(name, replacement, "otobayes")
  on.exit(assignInNamespace(name, before, "otobayes"))
  code
}

# The call.json that the code would send to Java.
request_of <- function(code) {
  capture <- function(folder, progress) {
    stop(errorCondition("", text = readLines(file.path(folder, "call.json")), class = "sent"))
  }
  tryCatch(with_replaced("run_java", capture, code), sent = function(sent) from_json(sent$text))
}

new_folder <- function(name = "work") {
  folder <- file.path(tempfile(), name)
  dir.create(folder, recursive = TRUE)
  normalizePath(folder, "/")
}
