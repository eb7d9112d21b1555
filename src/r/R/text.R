# Text, numbers and conditions on their way between R and the program.

fail <- function(...) {
  stop(errorCondition(paste0(...), class = "otobayes_error"))
}

warn <- function(text, class = NULL) {
  for (one in text) {
    warning(warningCondition(one, class = c(class, "otobayes_warning")))
  }
}

in_c_locale <- function() Sys.getlocale("LC_CTYPE") %in% c("C", "POSIX")

# Text whose bytes mean nothing in this locale, as after read.csv() on another system's file, is
# taken as UTF-8 if it is valid as that, and otherwise as Latin-1.
utf8 <- function(text) {
  text <- as.character(text)
  if (length(text) > 0 && (in_c_locale() || l10n_info()[["UTF-8"]])) {
    Encoding(text) <- ifelse(Encoding(text) != "latin1" & validUTF8(text), "UTF-8", "latin1")
  }
  enc2utf8(text)
}

absolute <- function(path) {
  path <- path.expand(path)
  rooted <- grepl(if (on_windows()) "^([A-Za-z]:|[/\\\\])" else "^/", path)
  ifelse(rooted, path, file.path(getwd(), path))
}

# With a point whatever the locale, and with as many digits as bring the same number back.
number_text <- function(x) {
  distinct <- unique(x)
  text <- chartr(",", ".", sprintf("%.15g", distinct))
  short <- which(is.finite(distinct))
  short <- short[as.numeric(text[short]) != distinct[short]]
  text[short] <- chartr(",", ".", sprintf("%.17g", distinct[short]))
  whole <- which(distinct == round(distinct) & abs(distinct) < 2^63)
  text[whole] <- sprintf("%.0f", distinct[whole] + 0)
  text[match(x, distinct)]
}

# Any vector as the text of its values, with "NA" for a missing one.
value_text <- function(x) {
  text <- if (inherits(x, "Date")) {
    format(x, "%Y-%m-%d")
  } else if (inherits(x, "POSIXt")) {
    format(x, "%Y-%m-%d %H:%M:%S")
  } else if (is.double(x) && !inherits(x, "integer64")) {
    number_text(as.vector(unclass(x)))
  } else {
    utf8(x)
  }
  replace(text, is.na(x) | is.na(text), "NA")
}

write_utf8 <- function(lines, path) {
  connection <- file(path, "wb")
  on.exit(close(connection))
  writeLines(lines, connection, useBytes = TRUE)
}

read_bytes <- function(path) readBin(path, "raw", file.size(path))

bytes_text <- function(bytes) {
  text <- rawToChar(bytes)
  Encoding(text) <- "UTF-8"
  text
}

# Calls the folders in `aliases` by their names, and drops our temporary folders from paths.
without_temporaries <- function(text, aliases = NULL) {
  for (i in order(-nchar(aliases))) {
    text <- gsub(aliases[[i]], names(aliases)[i], text, fixed = TRUE)
  }
  for (root in unique(utf8(c(temporary_root(), chartr("/", "\\", temporary_root()))))) {
    text <- gsub(paste0("\\Q", root, "\\E[/\\\\]otobayes-[0-9a-f]+[/\\\\]"), "", text, perl = TRUE)
  }
  text
}

temporary_root <- function() normalizePath(tempdir(check = TRUE), "/")

# A message of the program's, with flags spelt as arguments: --plus-group 9 is plus_group = 9.
in_r_words <- function(text, aliases = NULL) {
  text <- without_temporaries(as.character(text), aliases)
  text <- gsub("\nSee \"otobayes [a-z]+ --help\"\\.", "", text)
  text <- sub("^(analysis|priors)[0-9]*\\.json(, line [0-9]+(, column [0-9]+)?)?", "\\1", text)
  for (command in names(functions)) {
    text <- gsub(sprintf("\"otobayes %s\"", command), paste0(functions[[command]], "()"), text)
  }
  value <- "[0-9]+([.:][0-9]+)?|[A-Z][A-Z_:]*[A-Z]|[NQ]|\\w+=-?[\\w.]*\\w"
  flag <- paste0("(?<![\\w\"-])--[a-z][a-z-]*[a-z]( (", value, ")(?!\\w|[.:,=]\\w))?")
  found <- gregexpr(flag, text, perl = TRUE)
  regmatches(text, found) <- lapply(regmatches(text, found), function(flags) {
    values <- sub("^ (.*=.*)", " \"\\1\"", sub("^[^ ]*", "", flags))
    sprintf("`%s%s`", chartr("-", "_", sub("^--([^ ]*).*", "\\1", flags)), sub(" ", " = ", values))
  })
  gsub("'(`[a-z_]+`)'", "\\1", text)
}

# The paragraphs that start with a label such as "Warning: ", each unfolded to one line.
labelled <- function(lines, label) {
  paragraphs <- split(trimws(lines), cumsum(!grepl("^  [^ ]", lines)))
  paragraphs <- vapply(paragraphs, paste, "", collapse = " ", USE.NAMES = FALSE)
  substring(paragraphs[startsWith(paragraphs, label)], nchar(label) + 1)
}

# The program's CSV. Outside `text_columns`, a column is of numbers or of logicals if all of it is.
parse_csv <- function(text, text_columns = character()) {
  table <- utils::read.csv(
    text = text, colClasses = "character", check.names = FALSE, na.strings = character(),
    encoding = "UTF-8"
  )
  unguard <- function(cells) sub("^'(?=[' ]*[-=+@\t\r])", "", cells, perl = TRUE)
  names(table) <- unguard(names(table))
  table[] <- Map(function(cells, is_text) {
    given <- unique(cells[nzchar(cells)])
    if (!is_text && all(grepl("^-?((0|[1-9][0-9]*)(\\.[0-9]+)?([eE][-+]?[0-9]+)?|Inf)$", given))) {
      as.numeric(cells)
    } else if (length(given) > 0 && all(given %in% c("true", "false")) && !is_text) {
      as.logical(cells)
    } else {
      unguard(cells)
    }
  }, table, names(table) %in% text_columns)
  table
}
