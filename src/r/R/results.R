# A results folder as an R object. One that was given no `out` lives in the object itself, as the
# bytes of its files, and so survives saveRDS(). It goes back to disk when the program needs it.

newest_format <- 1

# A temporary folder in memory: its `files`, and its name as their `home`.
hold <- function(folder) {
  names <- list.files(folder, recursive = TRUE)
  files <- stats::setNames(lapply(file.path(folder, names), read_bytes), names)
  list(home = basename(folder), files = list2env(files, parent = emptyenv()))
}

# `folder` is within what is `held`, or is on disk if that is empty.
open_results <- function(held, folder) {
  x <- list(folder = folder, held = held)
  x$manifest <- file_bytes(x, "fit.json", check = FALSE)
  facts <- if (!is.null(x$manifest)) {
    tryCatch(from_json(bytes_text(x$manifest)), error = function(e) NULL)
  }
  if (!is.list(facts) || !identical(facts[["program"]], "otobayes")) {
    fail(folder, " is not a folder of otobayes results: its fit.json is missing or damaged.")
  }
  if (!isTRUE(facts$formatVersion <= newest_format)) {
    fail(folder, " is from a newer otobayes. Upgrade this package.")
  }
  x$facts <- facts
  x$converged <- !isFALSE(facts[["verdict"]][["passed"]])
  kind <- if (facts$kind == "ml") c("ml", "fit") else facts$kind
  structure(x, class = paste0("otobayes_", c(kind, "results")))
}

in_r_results <- function(x, aliases = NULL) {
  x$aliases <- aliases
  x$warnings <- in_r_words(unique(c(
    unlist(x$facts[["warnings"]]), unlist(x$facts[["verdict"]][["warnings"]])
  )), aliases)
  x$notes <- in_r_words(unlist(x$facts[["notes"]]), aliases)
  x
}

read_results <- function(x, year = NULL) {
  if (is.character(x) && length(x) == 1) {
    x <- open_results(list(), absolute(sub("(^|[/\\\\])fit\\.json$", "\\1.", x)))
  }
  require_results(x)
  if (!is.null(year)) {
    years <- if (inherits(x, "otobayes_series")) result_table(x, "years")
    at <- match(value_text(year), value_text(years[[1]]))
    if (length(at) != 1 || is.na(at)) {
      fail("`year` must be one of a series' years: ", toString(years[[1]]), ".")
    }
    x <- open_results(x$held, file.path(x$folder, years$folder[at]))
  }
  x <- in_r_results(x)
  warn_if_failed(x)
  x
}

require_results <- function(x) {
  if (!inherits(x, "otobayes_results")) {
    fail("This needs results, such as those of fit_ages() or read_results().")
  }
}

require_unchanged <- function(x) {
  if (!identical(file_bytes(x, "fit.json", check = FALSE), x$manifest)) {
    fail(
      "The results in ", x$folder, " have been moved or replaced since this object was made. ",
      "Open them again with read_results()."
    )
  }
}

# The bytes of one of the results' files, or NULL.
file_bytes <- function(x, name, check = TRUE) {
  path <- file.path(x$folder, name)
  if (length(x$held) > 0) {
    return(x$held$files[[path]])
  }
  if (check) {
    require_unchanged(x)
  }
  if (file.exists(path)) read_bytes(path)
}

# The results' folder on disk.
folder_of <- function(x) {
  if (length(x$held) == 0) {
    require_unchanged(x)
    return(x$folder)
  }
  home <- file.path(temporary_root(), basename(x$held$home))
  for (name in names(x$held$files)) {
    path <- file.path(home, name)
    if (!identical(file.size(path), as.numeric(length(x$held$files[[name]])))) {
      dir.create(dirname(path), recursive = TRUE, showWarnings = FALSE)
      writeBin(x$held$files[[name]], path)
    }
  }
  file.path(home, x$folder)
}

# Removes the copy that folder_of() made of results held in memory.
put_away <- function(x) {
  if (inherits(x, "otobayes_results") && length(x$held) > 0) {
    unlink(file.path(temporary_root(), basename(x$held$home)), recursive = TRUE)
  }
}

table_entries <- function(x) {
  entries <- Filter(function(entry) endsWith(entry$name, ".csv"), x$facts$files)
  stats::setNames(entries, sub("\\.csv$", "", vapply(entries, `[[`, "", "name")))
}

has_table <- function(x, name) name %in% names(table_entries(x))

read_table <- function(x, name) {
  entry <- table_entries(x)[[name]]
  bytes <- if (!is.null(entry)) file_bytes(x, entry$name)
  if (is.null(bytes)) {
    fail("There is no table \"", name, "\". Choose from: ", toString(result_table(x)), ".")
  }
  if (entry$holds == "draws") {
    return(utils::read.csv(
      text = bytes_text(bytes), colClasses = "numeric", check.names = FALSE, encoding = "UTF-8"
    ))
  }
  # A series keeps its years as text, but R's users expect numbers.
  table <- parse_csv(bytes_text(bytes), setdiff(entry[["textColumns"]], x$facts[["by"]]))
  paths <- names(table) %in% c("file", "folder", "larger", "smaller", "origin")
  paths <- paths & vapply(table, is.character, NA)
  table[paths] <- lapply(table[paths], without_temporaries, x$aliases)
  table
}

result_table <- function(x, name = NULL) {
  require_results(x)
  if (is.null(name)) {
    return(names(table_entries(x)))
  }
  warn_if_failed(x)
  read_table(x, sub("\\.csv$", "", name))
}

best_model <- function(x) {
  bytes <- file_bytes(x, "best-model.json")
  if (is.null(bytes)) {
    fail("No model of these readers was chosen. Call compare_readers() with select = TRUE.")
  }
  analysis <- from_json(bytes_text(bytes))
  for (i in seq_along(analysis$samples)) {
    # A data frame is held with the results, and its old path may be of an earlier session.
    name <- basename(analysis$samples[[i]]$file)
    if (length(x$held) > 0 && basename(dirname(analysis$samples[[i]]$file)) == x$held$home) {
      analysis$samples[[i]]$file <- file.path(dirname(folder_of(x)), name)
    }
  }
  analysis
}

verdict <- function(x, advice = TRUE) {
  said <- x$facts[["verdict"]]
  headline <- if (is.null(said) && !x$converged) "A fit did NOT CONVERGE." else said[["headline"]]
  in_r_words(c(headline, if (advice) unlist(said[c("problems", "advice")], use.names = FALSE)))
}

warn_if_failed <- function(x, advice = FALSE) {
  if (!x$converged) {
    warn(paste(verdict(x, advice), collapse = "\n"), "otobayes_not_converged")
  }
}

open_report <- function(x, file = NULL, browse = interactive()) {
  x <- read_results(x)
  folder <- folder_of(x)
  on.exit(put_away(x))
  report <- file.path(folder, "report.html")
  if (!file.exists(report)) {
    run_text("report", list(x = folder), list())
  }
  if (is.null(file) && length(x$held) > 0) {
    file <- tempfile("report-", fileext = ".html")
  }
  if (!is.null(file)) {
    if (dir.exists(file) || !suppressWarnings(file.copy(report, file, overwrite = TRUE))) {
      fail(file, " cannot be written. Give the name of a file in a folder that exists.")
    }
    report <- absolute(file)
  }
  if (browse) {
    # browseURL hands its text to a shell on some systems, and an encoded address is safe there.
    path <- utils::URLencode(utf8(normalizePath(report, "/")), reserved = TRUE, repeated = TRUE)
    utils::browseURL(if (on_windows()) report else paste0("file://", gsub("%2F", "/", path)))
  }
  invisible(report)
}
