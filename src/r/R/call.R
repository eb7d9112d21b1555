# One call of the program. It runs in a temporary folder of its own, where data frames and lists
# are written under the names that messages should call them by.

new_call <- function() {
  call <- new.env()
  call$folder <- tempfile("otobayes-", temporary_root())
  dir.create(call$folder)
  call$written <- character()
  call$row_names <- list()
  call
}

# A name for a new file in the call's folder, as near to `wanted` as every system allows.
claim_name <- function(call, wanted, extension = "") {
  unusable <- "^(con|prn|aux|nul|com[0-9]|lpt[0-9]|results|call)(\\.|$)|\\.(json|ya?ml|spc)$|\\.$"
  if (!grepl("^[A-Za-z][A-Za-z0-9_.]{0,60}$", wanted, perl = TRUE) ||
    grepl(unusable, wanted, ignore.case = TRUE)) {
    wanted <- "data"
  }
  free <- paste0(wanted, c("", seq_along(call$written) + 1), extension)
  name <- free[!tolower(free) %in% tolower(call$written)][1]
  call$written <- c(call$written, name)
  name
}

csv_text <- function(text) sprintf("\"%s\"", gsub("\"", "\"\"", text, fixed = TRUE))

# A blank is written as NA, since a row of blanks would be passed over and not counted.
column_cells <- function(column) {
  text <- value_text(column)
  if (is.numeric(column)) {
    return(text)
  }
  distinct <- unique(text)
  csv_text(replace(distinct, !nzchar(trimws(distinct)), "NA"))[match(text, distinct)]
}

write_frame <- function(call, frame, name) {
  name <- claim_name(call, name)
  columns <- Filter(function(column) {
    (is.atomic(column) || inherits(column, "POSIXlt")) && NCOL(column) == 1
  }, as.list(frame))
  cells <- lapply(unname(columns), column_cells)
  header <- paste(csv_text(utf8(names(columns))), collapse = ",")
  rows <- do.call(paste, c(cells, sep = ","))
  write_utf8(c("#otobayes data frame", header, rows), file.path(call$folder, name))
  if (.row_names_info(frame) > 0) {
    call$row_names[[name]] <- row.names(frame)
  }
  name
}

write_matrix <- function(call, matrix) {
  name <- claim_name(call, "matrix")
  cells <- array(value_text(as.vector(matrix)), dim(matrix))
  if (!is.null(rownames(matrix)) && !is.null(colnames(matrix))) {
    cells <- rbind(c("age", colnames(matrix)), cbind(rownames(matrix), cells))
  }
  write_utf8(apply(cells, 1, paste, collapse = ","), file.path(call$folder, name))
  name
}

write_list <- function(call, tree, name) {
  if (is.data.frame(tree[["samples"]])) {
    tree$samples <- list(tree$samples)
  }
  tree <- with_files(call, tree, name)
  name <- claim_name(call, name, ".json")
  write_utf8(to_json(tree), file.path(call$folder, name))
  name
}

# An analysis, priors or plan with its tables written out and its paths made absolute.
with_files <- function(call, node, key, parent = key) {
  if (is.data.frame(node)) {
    file <- write_frame(call, node, if (key == "file") parent else key)
    return(if (key == "file") file else list(file = file))
  }
  if (!is.list(node) || key == "where") {
    return(plain_value(call, node, key))
  }
  keys <- names(node)
  if (is.null(keys)) {
    keys <- if (key == "samples") sprintf("sample%d", seq_along(node)) else rep(key, length(node))
  }
  node[] <- Map(function(child, name) with_files(call, child, name, key), node, keys)
  node
}

plain_value <- function(call, value, key) {
  if (is.matrix(value)) {
    write_matrix(call, value)
  } else if (key %in% call$path_keys && is.character(value)) {
    absolute(value)
  } else if (key == "ages" && is.numeric(value) && is.null(names(value))) {
    list(min = min(value), max = max(value))
  } else {
    value
  }
}

# The path of an input, which is written first if it is not a file already.
input_path <- function(call, input, name) {
  if (inherits(input, "otobayes_results")) {
    folder_of(input)
  } else if (is.data.frame(input)) {
    write_frame(call, input, name)
  } else if (is.list(input)) {
    write_list(call, input, if (name == "priors") name else "analysis")
  } else if (is.character(input) && length(input) > 0 && !anyNA(input)) {
    path.expand(input)
  } else {
    fail("`", name, "` must be a data frame, a list or the name of a file.")
  }
}

# An argument as TRUE, FALSE or a list of texts. Names go before their values, as in year=2024.
option_value <- function(call, value, name) {
  if (inherits(value, c("data.frame", "otobayes_results", if (name == "priors") "list"))) {
    return(list(input_path(call, value, name)))
  }
  if (is.null(names(value)) && (isTRUE(value) || isFALSE(value))) {
    return(value)
  }
  as.list(option_texts(value, name))
}

is_list_of_vectors <- function(x) is.list(x) && all(vapply(x, is.atomic, NA))

option_texts <- function(value, name) {
  if (length(value) == 0 || !(is.atomic(value) || is_list_of_vectors(value))) {
    fail("`", name, "` must be a vector with at least one value. Name a column in quotes.")
  }
  parts <- if (is.list(value)) lapply(value, value_text) else as.list(value_text(value))
  labels <- rep(if (is.null(names(value))) "" else utf8(names(value)), length.out = length(parts))
  if (name == "where" && any(grepl(",", unlist(parts[nzchar(labels)]), fixed = TRUE))) {
    fail("`where` cannot match a value that has a comma. Take a subset of the data instead.")
  }
  texts <- sub("^=", "", paste0(rep(labels, lengths(parts)), "=", unlist(parts)))
  ifelse(startsWith(texts, "~/"), path.expand(texts), texts)
}

# Runs a command on a named list of inputs, and stops if the program does. `for_tables` are options
# that hold only if the input is a table. The caller must remove the returned `folder`.
run <- function(command, inputs, options, for_tables = list()) {
  call <- new_call()
  finished <- FALSE
  on.exit({
    lapply(c(inputs, options), put_away)
    if (!finished) unlink(call$folder, recursive = TRUE)
  })
  check_names(options)
  progress <- wants_progress(options[["progress"]])
  options <- options[names(options) != "progress" & !vapply(options, is.null, NA)]
  # The files that a simulation names are ones to write, within its results.
  call$path_keys <- if (command != "simulate") c("file", "priors", "population")
  if (identical(options[["out"]], NA)) {
    options$out <- file.path(call$folder, "results")
  }
  paths <- unlist(Map(input_path, list(call), inputs, names(inputs)), use.names = FALSE)
  request <- list(
    command = command,
    directory = getwd(),
    inputs = as.list(paths),
    options = Map(function(value, name) option_value(call, value, name), options, names(options)),
    forTables = if (length(for_tables) > 0) lapply(for_tables, as.list)
  )
  request$written <- as.list(call$written)
  write_utf8(to_json(request), file.path(call$folder, "call.json"))
  outcome <- run_java(call$folder, progress)
  saved <- vapply(inputs, inherits, NA, "otobayes_results")
  outcome$aliases <- vapply(inputs[saved], folder_of, "")
  if (!outcome$status %in% c(0, 3)) {
    said <- sub("^otobayes: ", "", paste(outcome$err, collapse = "\n"))
    fail(with_row_names(in_r_words(said, outcome$aliases), call$row_names))
  }
  finished <- TRUE
  c(outcome, folder = call$folder)
}

check_names <- function(options) {
  given <- names(options)
  if (length(options) > 0 && (is.null(given) || !all(nzchar(given)))) {
    fail("Name each further argument, as in seed = 1.")
  }
  if (anyDuplicated(given)) {
    fail("`", given[anyDuplicated(given)], "` is given twice. Give it once, with a vector.")
  }
}

wants_progress <- function(asked) {
  if (is.null(asked)) getOption("otobayes.progress", interactive()) else asked
}

# A subset prints its rows under their old numbers, so an error gives that name too.
with_row_names <- function(text, row_names) {
  place <- regmatches(text, regexec("^([A-Za-z0-9_.]+), row ([0-9]+)", text))[[1]]
  name <- if (length(place) > 0) row_names[[place[2]]][as.integer(place[3])]
  if (length(name) == 0 || identical(name, place[3])) {
    return(text)
  }
  paste0(place[1], " (named \"", name, "\")", substring(text, nchar(place[1]) + 1))
}

# Runs a command that only prints, and passes its warnings on.
run_text <- function(command, inputs, options, for_tables = list()) {
  outcome <- run(command, inputs, options, for_tables)
  unlink(outcome$folder, recursive = TRUE)
  warn(in_r_words(labelled(c(outcome$out, outcome$err), "Warning: "), outcome$aliases))
  outcome
}

# Runs a command that saves a results folder, and opens that.
run_results <- function(command, inputs, options, for_tables = list()) {
  out <- options[["out"]]
  if (!is.null(out) && !(is.character(out) && length(out) == 1 && !is.na(out))) {
    fail("`out` must be the name of a folder.")
  }
  options$out <- if (is.null(out)) NA else out
  outcome <- run(command, inputs, options, for_tables)
  if (is.null(out) || !isTRUE(options[["select"]])) {
    # Otherwise the best model of the readers, in `out`, still needs the data frame that is here.
    on.exit(unlink(outcome$folder, recursive = TRUE))
  }
  results <- if (is.null(out)) {
    open_results(hold(outcome$folder), "results")
  } else {
    open_results(list(), absolute(out))
  }
  results <- in_r_results(results, outcome$aliases)
  results$converged <- results$converged && outcome$status == 0
  warn(results$warnings)
  warn_if_failed(results, advice = TRUE)
  results
}

# The arguments of the calling function other than its input, as a named list.
arguments <- function(..., .except = "data") {
  named <- setdiff(names(formals(sys.function(sys.parent()))), c(.except, "..."))
  c(mget(named, parent.frame()), list(...))
}

# The input under the name that the user knows it by.
named_input <- function(data, expression) {
  if (inherits(data, "otobayes_readers")) {
    data <- best_model(data)
  }
  stats::setNames(list(data), if (is.name(expression)) as.character(expression) else "data")
}
