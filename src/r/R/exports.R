# Into an assessment. The program lays everything out; R only reads it back.

export_results <- function(x, format, ..., table = NULL, year = NULL, into = NULL, draws = NULL,
                           out = NULL) {
  options <- c(list(format = format), arguments(..., .except = c("x", "format")))
  outcome <- run_text("export", named_results(x, substitute(x)), options)
  for (note in in_r_words(labelled(outcome$err, "Note: "), outcome$aliases)) {
    message(note)
  }
  if (outcome$status != 0) {
    warn("This export is of a fit that did NOT CONVERGE.", "otobayes_not_converged")
  }
  if (!is.null(out)) {
    return(invisible(out))
  }
  lines <- without_temporaries(outcome$out, outcome$aliases)
  if (tolower(format) == "csv") {
    parse_csv(lines, c("composition", "reader", "sex", "filter", "warnings"))
  } else if (tolower(format) == "r4ss" || identical(table, "index-cov")) {
    lists <- lapply(parse(text = outcome$out, keep.source = FALSE), eval, baseenv())
    if (is.null(draws)) lists[[1]] else lists
  } else {
    structure(lines, class = "otobayes_text")
  }
}

named_results <- function(x, expression) {
  stats::setNames(list(x), if (is.name(expression)) as.character(expression) else "x")
}

as_r4ss <- function(fit, ..., year = NULL, fleet = NULL, ages = NULL, conditional = FALSE,
                    into = NULL) {
  export_results(fit, "r4ss", ...,
    year = year, fleet = fleet, ages = ages, conditional = conditional, into = into
  )
}

ageing_error <- function(fit, reader = NULL, shape = c("matrix", "r4ss"), ..., year = NULL) {
  shape <- match.arg(shape)
  quietly <- if (shape == "r4ss") function(x) suppressMessages(suppressWarnings(x)) else identity
  cells <- quietly(
    export_results(fit, "csv", ..., table = "ageing-error", reader = reader, year = year)
  )
  years <- unique(cells$year)
  if (length(years) > 1) {
    fail("Each year has its own ageing error. Choose a `year` from ", toString(years), ".")
  }
  if (shape == "r4ss") {
    # The rows that come with the definition need a year, though the definition does not.
    year <- if (is.na(years)) 1 else years
    return(as_r4ss(fit, ..., year = year, ages = "read", reader = reader)$ageerror)
  }
  tapply(cells$probability, cells[c("true_age", "read_age")], identity)
}
