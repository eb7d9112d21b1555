# Just enough JSON for calls, analyses and fit.json, so that the package needs no other.

json_string <- function(text) {
  text <- gsub("([\"\\\\])", "\\\\\\1", utf8(text))
  for (code in 1:31) {
    text <- gsub(intToUtf8(code), sprintf("\\u%04x", code), text, fixed = TRUE)
  }
  sprintf("\"%s\"", text)
}

# Whatever has names is an object. A list or a longer vector with none is an array.
to_json <- function(x) {
  if (is.null(x)) {
    return("null")
  }
  items <- if (is.list(x)) {
    x <- x[!vapply(x, is.null, NA)]
    vapply(x, to_json, "")
  } else if (is.numeric(x) || is.logical(x)) {
    ifelse(is.finite(x), tolower(value_text(x)), json_string(value_text(x)))
  } else {
    json_string(value_text(x))
  }
  if (!is.null(names(x))) {
    paste0("{", paste(sprintf("%s: %s", json_string(names(x)), items), collapse = ", "), "}")
  } else if (is.list(x) || length(x) != 1) {
    paste0("[", paste(items, collapse = ", "), "]")
  } else {
    items
  }
}

json_unescape <- function(text) {
  escaped <- grep("\\", text, fixed = TRUE)
  found <- gregexpr("(\\\\u[0-9a-fA-F]{4})+|\\\\.", text[escaped])
  regmatches(text[escaped], found) <- lapply(regmatches(text[escaped], found), function(escapes) {
    vapply(escapes, function(escape) {
      if (!startsWith(escape, "\\u")) {
        return(chartr("bfnrt", "\b\f\n\r\t", substring(escape, 2)))
      }
      codes <- strtoi(strsplit(escape, "\\u", fixed = TRUE)[[1]][-1], 16L)
      intToUtf8(codes, allow_surrogate_pairs = TRUE)
    }, "")
  })
  text
}

# Objects become named lists, and arrays of one simple type become vectors.
from_json <- function(text) {
  pattern <- "\"(?:[^\"\\\\]++|\\\\.)*+\"|[][{}]|[^][{}\\s,:\"]+"
  tokens <- regmatches(text, gregexpr(pattern, text, perl = TRUE, useBytes = TRUE))[[1]]
  Encoding(tokens) <- "UTF-8"
  quoted <- startsWith(tokens, "\"")
  values <- as.list(suppressWarnings(as.numeric(tokens)))
  values[quoted] <- json_unescape(substr(tokens[quoted], 2, nchar(tokens[quoted]) - 1))
  values[tokens == "true"] <- TRUE
  values[tokens == "false"] <- FALSE
  at <- 0
  next_value <- function() {
    at <<- at + 1
    opening <- tokens[[at]]
    if (opening != "[" && opening != "{") {
      return(values[[at]])
    }
    items <- list()
    while (tokens[[at + 1]] != "]" && tokens[[at + 1]] != "}") {
      items[[length(items) + 1]] <- next_value()
    }
    at <<- at + 1
    if (opening == "{") json_object(items) else json_array(items)
  }
  next_value()
}

json_object <- function(items) {
  keys <- seq_along(items) %% 2 == 1
  stats::setNames(items[!keys], as.character(items[keys]))
}

json_array <- function(items) {
  types <- unique(vapply(items, typeof, ""))
  if (length(types) == 1 && types != "list") unlist(items) else items
}
