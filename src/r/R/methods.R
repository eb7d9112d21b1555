totals <- c("sex-ratio", "composition-total", "index", "index-total", "landings", "catch-at-age")

# For each kind of results: a title, the table that print() shows, and those that summary() adds.
kinds <- list(
  fit = list(
    title = "Proportions at age: posterior, and maximum likelihood (ml)", main = "composition",
    more = c("samples", "effective-size", totals, "summary", "checks")
  ),
  ml = list(
    title = "Proportions at age by maximum likelihood", main = "composition",
    more = c("samples", totals, "ml", "ml-profile", "checks")
  ),
  series = list(
    title = "Proportions at age: posterior means", main = "composition", shown = "year-by-age",
    more = c("years", "sex-ratio", "index-total")
  ),
  readers = list(
    title = "Agreement between readers", main = "reader-precision",
    more = c("reader-symmetry", "reader-models")
  ),
  estimate = list(title = "Proportions at age by method", main = "estimates", more = "methods"),
  backcalc = list(
    title = "Back-calculated mean length at age", main = "mean-length",
    more = c("radius-length", "growth", "scores")
  ),
  compare = list(title = "Fits compared", main = "comparison", more = "likelihood-ratios"),
  design = list(title = "Sampling designs compared", main = "design", more = "optimum")
)

kind_of <- function(x) {
  known <- kinds[[x$facts$kind]]
  if (is.null(known)) list(title = result_table(x)[1], main = result_table(x)[1]) else known
}

# The composition with numbers for ages. A plus group takes the place of the ages within it.
composition_of <- function(x) {
  table <- read_table(x, "composition")
  at <- match("age", names(table))
  plus <- endsWith(as.character(table$age), "+")
  table$age <- as.integer(sub("+", "", table$age, fixed = TRUE))
  cell <- do.call(paste, c(unname(table[seq_len(at - 1)]), sep = "\r"))
  first_plus <- stats::ave(ifelse(plus, table$age, Inf), cell, FUN = min)
  table <- cbind(table[seq_len(at)], plus_group = plus, table[-seq_len(at)])
  table <- table[table$age < first_plus | (plus & table$age == first_plus), ]
  row.names(table) <- NULL
  table
}

main_table <- function(x) {
  main <- kind_of(x)$main
  if (main == "composition") composition_of(x) else read_table(x, main)
}

as.data.frame.otobayes_results <- function(x, row.names = NULL, optional = FALSE, ...) { # nolint
  warn_if_failed(x)
  table <- main_table(x)
  if (kind_of(x)$main == "composition") {
    table$converged <- x$converged
  }
  table
}

# The table that print() shows: short, and with one column for each method where there are several.
shown_table <- function(x) {
  kind <- kind_of(x)
  table <- if (is.null(kind$shown)) main_table(x) else read_table(x, kind$shown)
  if (inherits(x, "otobayes_fit")) {
    table$age <- paste0(table$age, ifelse(table$plus_group, "+", ""))
    wanted <- c("composition", "age", "mean", "sd", "q5", "q95", "ml", "ml_se", "lengths_only")
    table <- table[intersect(wanted, names(table))]
  } else if (kind$main %in% c("estimates", "mean-length")) {
    table <- by_method(table)
  }
  if (identical(unique(table[["composition"]]), "all")) {
    table$composition <- NULL
  }
  table
}

by_method <- function(table) {
  value <- intersect(c("estimate", "mean_length"), names(table))
  method <- table[[if (is.null(table[["name"]])) "method" else "name"]]
  keys <- table[intersect(c("composition", "age"), names(table))]
  cell <- do.call(paste, unname(keys))
  wide <- keys[!duplicated(cell), , drop = FALSE]
  for (one in unique(method)) {
    wide[[one]] <- table[[value]][method == one][match(unique(cell), cell[method == one])]
  }
  wide
}

print_table <- function(table, digits, most) {
  empty <- vapply(table, function(column) all(is.na(column) | column %in% ""), NA)
  shown <- utils::head(table[!empty], most)
  shown[] <- lapply(shown, function(column) {
    text <- if (is.double(column)) format_numbers(column, digits) else as.character(column)
    replace(text, is.na(column), "")
  })
  print(shown, row.names = FALSE)
  if (nrow(table) > most) {
    cat("... and", nrow(table) - most, "more rows\n")
  }
}

# Proportions get a fixed number of decimals, so that a tiny one does not widen its column.
format_numbers <- function(x, digits) {
  if (all(x == round(x), na.rm = TRUE)) {
    format(x, scientific = FALSE)
  } else if (all(abs(x) <= 1, na.rm = TRUE)) {
    formatC(x, digits, format = "f")
  } else {
    format(x, digits = digits, nsmall = 1)
  }
}

print_sentences <- function(label, sentences) {
  if (length(sentences) > 0) {
    writeLines(strwrap(paste0(label, sentences), exdent = 2))
  }
}

print_results <- function(x, tables, digits, most) {
  if (!x$converged) {
    cat("*** FAILED: NOT CONVERGED. Do not rely on these numbers. ***\n\n")
  }
  cat(kind_of(x)$title, "\n", sep = "")
  print_table(shown_table(x), digits, most)
  for (name in names(tables)) {
    cat("\n", name, "\n", sep = "")
    print_table(tables[[name]], digits, most)
  }
  cat("\n")
  print_sentences("", in_r_words(unlist(x$facts[["conclusions"]]), x$aliases))
  print_sentences("Note: ", x$notes)
  print_sentences("", verdict(x))
  print_sentences("Warning: ", x$warnings)
}

print.otobayes_results <- function(x, digits = 4, rows = 60, ...) {
  print_results(x, list(), digits, rows)
  cat("For more, see summary(), result_table() and open_report().\n")
  invisible(x)
}

summary.otobayes_results <- function(object, ...) {
  names <- intersect(kind_of(object)$more, result_table(object))
  tables <- lapply(stats::setNames(nm = names), read_table, x = object)
  structure(Filter(nrow, tables), results = object, class = "otobayes_summary")
}

print.otobayes_summary <- function(x, digits = 4, rows = 60, ...) {
  tables <- lapply(x, function(table) {
    # Values at age have been shown, or are better plotted. The tables themselves keep them.
    at_age <- grepl("[", table[["variable"]], fixed = TRUE)
    if (any(at_age) && !all(at_age)) table[!at_age, ] else table
  })
  print_results(attr(x, "results"), tables, digits, rows)
  invisible(x)
}

# The names among `all` that are wanted: "p" stands for p[1], p[2] and so on.
chosen_variables <- function(all, wanted) {
  stems <- sub("\\[.*", "", all)
  unknown <- setdiff(wanted, c(all, stems))
  if (length(unknown) > 0) {
    fail("There is no variable \"", unknown[1], "\". Choose from: ", toString(unique(stems)), ".")
  }
  # A plus group is a sum of other variables, so it comes only when it is named.
  all[all %in% wanted | (stems %in% wanted & !endsWith(all, "+]"))]
}

coef.otobayes_fit <- function(object, variables = "p", ...) {
  ml <- inherits(object, "otobayes_ml")
  table <- result_table(object, if (ml) "ml" else "summary")
  estimates <- stats::setNames(table[[if (ml) "estimate" else "mean"]], table$variable)
  estimates[chosen_variables(table$variable, variables)]
}

draws_of <- function(x) {
  if (!has_table(x, "draws")) {
    fail(
      "These results have no posterior draws. ",
      if (inherits(x, "otobayes_series")) "Take one year's fit with read_results(x, year).",
      if (inherits(x, "otobayes_ml")) "Use fit_ages(), or see result_table(x, \"ml\") for SEs."
    )
  }
  result_table(x, "draws")
}

vcov.otobayes_fit <- function(object, variables = "p", ...) {
  draws <- draws_of(object)
  stats::cov(draws[chosen_variables(read_table(object, "summary")$variable, variables)])
}

logLik.otobayes_fit <- function(object, ...) {
  ml <- object$facts[["ml"]]
  if (!isTRUE(ml$converged)) {
    warn("The search for the maximum likelihood did NOT CONVERGE.", "otobayes_not_converged")
  }
  value <- if (is.numeric(ml[["loglik"]])) ml$loglik else NA_real_
  structure(value, df = ml$parameters, nobs = ml$fish, class = "logLik")
}

nobs.otobayes_fit <- function(object, ...) object$facts[["ml"]]$fish
