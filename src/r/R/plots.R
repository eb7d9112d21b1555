# Quick looks in base graphics, drawn from the saved tables. The report has many more.

ink <- "#0072B2"
wash <- "#BFDCEC"
accent <- "#D55E00"

# Calls `draw` on each group of a table's rows, twelve panels to a page.
panels <- function(x, table, titles, draw) {
  groups <- split(table, match(titles, unique(titles)))
  titles <- sub("^all$", "", unique(titles))
  if (length(groups) > 1) {
    layout <- grDevices::n2mfrow(min(12, length(groups)))
    before <- graphics::par(mfrow = layout, mar = c(4, 4.5, 3, 1))
    on.exit(graphics::par(before))
  }
  for (i in seq_along(groups)) {
    draw(groups[[i]], titles[i], first = i == 1)
    mark_if_failed(x)
  }
  invisible(x)
}

mark_if_failed <- function(x) {
  if (!x$converged) {
    graphics::mtext("NOT CONVERGED", col = "red", font = 2, line = 0.1, cex = graphics::par("cex"))
  }
}

# Empty axes around the values. The user's own settings, in `given`, win.
axes <- function(x, y, given, ...) {
  own <- list(x = range(x, finite = TRUE), y = range(y, finite = TRUE), las = 1, bty = "l", ...)
  do.call(graphics::plot.default, c(utils::modifyList(own, given), type = "n"))
}

plot.otobayes_fit <- function(x, which = c("composition", "growth", "lengths", "readers"), ...) {
  draw <- switch(match.arg(which),
    composition = plot_composition,
    growth = plot_growth,
    lengths = plot_lengths,
    readers = plot_reader_errors
  )
  draw(x, list(...))
}

plot_composition <- function(x, given) {
  table <- composition_of(x)
  ml <- inherits(x, "otobayes_ml")
  if (ml) {
    table$mean <- table$ml
    table$q5 <- pmax(0, table$ml - table$ml_se)
    table$q95 <- table$ml + table$ml_se
  }
  keyed <- any(is.finite(table[["alk"]]))
  top <- 1.15 * max(table$mean, table$q95, table[["alk"]], 0.01, na.rm = TRUE)
  titles <- table$composition
  titles[table[["lengths_only"]]] <- paste(titles[table[["lengths_only"]]], "(lengths alone)")
  panels(x, table, titles, function(one, title, first) {
    axes(range(one$age) + c(-0.5, 0.5), c(0, top), given,
      xlab = "Age", ylab = "Proportion", main = title, xaxt = "n"
    )
    graphics::axis(1, one$age, paste0(one$age, ifelse(one$plus_group, "+", "")))
    graphics::rect(one$age - 0.4, 0, one$age + 0.4, one$mean, col = wash, border = NA)
    graphics::segments(one$age, one$q5, one$age, one$q95, col = ink, lwd = 2)
    if (keyed) {
      graphics::points(one$age + 0.2, one$alk, pch = 4, col = accent)
    }
    if (first) {
      labels <- c(if (ml) "Estimate, one SE" else "Mean, 90% interval", if (keyed) "Age-length key")
      graphics::legend("topright", labels, pch = c(124, 4), col = c(ink, accent), bty = "n")
    }
  })
}

band <- function(x, lower, middle, upper) {
  known <- is.finite(lower) & is.finite(upper)
  outline <- cbind(c(x, rev(x)), c(lower, rev(upper)))[c(known, rev(known)), , drop = FALSE]
  graphics::polygon(outline, col = wash, border = NA)
  graphics::lines(x, middle, col = ink, lwd = 2)
}

plot_growth <- function(x, given) {
  ml <- inherits(x, "otobayes_ml")
  figures <- if (ml) c("estimate", "lower", "upper") else c("mean", "q5", "q95")
  table <- read_table(x, if (ml) "ml" else "summary")[c("variable", figures)]
  names(table) <- c("variable", "middle", "lower", "upper")
  measures <- x$facts$analysis[["measurements"]]
  columns <- vapply(measures, `[[`, "", "column")
  logged <- vapply(measures, function(one) identical(one[["transform"]], "log"), NA)
  table$measure <- match(sub("\\[.*", "", table$variable), paste0(columns, ".mean"))
  table <- table[!is.na(table$measure) & grepl("[[,][0-9]+]$", table$variable), ]
  if (nrow(table) == 0) {
    fail("This fit has no measurement, and so no growth to plot.")
  }
  table$age <- as.integer(sub(".*[[,]([0-9]+)]$", "\\1", table$variable))
  group <- sub("^[^[]*\\[(.*?),?[0-9]+]$", "\\1", table$variable, perl = TRUE)
  panels(x, table, trimws(paste(columns[table$measure], group)), function(one, title, first) {
    measure <- one$measure[1]
    axes(one$age, unlist(table[table$measure == measure, c("lower", "middle", "upper")]), given,
      xlab = "Age", main = title,
      ylab = paste0("Mean ", if (logged[measure]) "log ", columns[measure])
    )
    band(one$age, one$lower, one$middle, one$upper)
  })
}

plot_lengths <- function(x, given) {
  if (!has_table(x, "check-frequencies")) {
    fail("This fit has no random sample of measurements to plot.")
  }
  table <- read_table(x, "check-frequencies")
  table <- table[is.finite(table$lower) & is.finite(table$upper), ]
  table$sample <- paste("sample", table$sample)
  parts <- table[c("composition", "sample", "measurement")]
  varying <- Filter(function(column) length(unique(column)) > 1, parts)
  titles <- do.call(paste, c(unname(varying), list(character(nrow(table)))))
  panels(x, table, trimws(titles), function(one, title, first) {
    axes(c(one$lower, one$upper), c(0, one$observed, one$expected), given,
      xlab = one$measurement[1], ylab = "Fish", main = title
    )
    graphics::rect(one$lower, 0, one$upper, one$observed, col = wash, border = "white")
    graphics::lines((one$lower + one$upper) / 2, one$expected, col = accent, lwd = 2)
    if (first) {
      graphics::legend("topright", c("Observed", "Fitted"),
        col = c(wash, accent), lwd = c(8, 2), bty = "n"
      )
    }
  })
}

plot_reader_errors <- function(x, given) {
  if (!has_table(x, "reader-errors")) {
    fail("This fit has no reader who errs. Give two columns of ages or more.")
  }
  table <- read_table(x, "reader-errors")
  table$bias <- table$expected_age - table$age
  panels(x, table, table$reader, function(one, title, first) {
    axes(one$age, c(table$bias - table$sd, table$bias + table$sd), given,
      xlab = "True age", ylab = "Reading less true age, and its SD", main = title
    )
    band(one$age, one$bias - one$sd, one$bias, one$bias + one$sd)
    graphics::abline(h = 0, lty = 2)
  })
}

plot.otobayes_series <- function(x, ...) {
  given <- list(...)
  table <- composition_of(x)
  years <- unique(table[[1]])
  table$at <- match(table[[1]], years)
  table$alone <- if (is.null(table[["lengths_only"]])) FALSE else table$lengths_only
  panels(x, table, table$composition, function(one, title, first) {
    axes(c(0.5, length(years) + 0.5), range(table$age) + c(-0.5, 0.5), given,
      xlab = names(table)[1], ylab = "Age", main = title, xaxt = "n",
      sub = if (any(one$alone)) "Open circles rest on lengths alone"
    )
    graphics::axis(1, seq_along(years), years)
    room <- min(graphics::par("pin") / (c(length(years), diff(range(table$age))) + 1))
    graphics::symbols(one$at, one$age, sqrt(one$mean),
      inches = 0.48 * room * sqrt(max(one$mean) / max(table$mean)), add = TRUE, fg = ink,
      bg = ifelse(one$alone, NA, wash)
    )
  })
}

plot.otobayes_readers <- function(x, ...) {
  given <- list(...)
  table <- read_table(x, "reader-age-bias")
  panels(x, table, paste(table$reader, "against", table$reference), function(one, title, first) {
    age <- one$reference_age
    axes(age, c(0, one$min - age, one$max - age), given,
      xlab = paste("Age by", one$reference[1]), main = title,
      ylab = paste(one$reader[1], "less", one$reference[1])
    )
    graphics::segments(age, one$min - age, age, one$max - age, col = wash, lwd = 5, lend = 1)
    graphics::abline(h = 0, lty = 2)
    graphics::segments(age, one$lower - age, age, one$upper - age, col = ink, lwd = 2)
    graphics::points(age, one$mean - age, pch = 19, col = ink)
  })
}

plot_methods <- function(x, ylab, corner, given) {
  table <- by_method(main_table(x))
  methods <- setdiff(names(table), c("composition", "age"))
  table$age <- as.character(table$age)
  titles <- if (is.null(table[["composition"]])) rep("all", nrow(table)) else table$composition
  colours <- grDevices::hcl.colors(length(methods), "Dark 3")
  marks <- (seq_along(methods) - 1) %% 6 + 1
  panels(x, table, titles, function(one, title, first) {
    at <- seq_len(nrow(one))
    axes(at, c(0, unlist(table[methods])), given,
      xlab = "Age", ylab = ylab, main = title, xaxt = "n"
    )
    graphics::axis(1, at, one$age)
    graphics::matlines(at, one[methods], type = "o", col = colours, lty = 1, pch = marks)
    if (first) {
      graphics::legend(corner, methods,
        col = colours, lty = 1, pch = marks, bty = "n", cex = 0.8, ncol = 1 + (length(methods) > 10)
      )
    }
  })
}

plot.otobayes_estimate <- function(x, ...) plot_methods(x, "Proportion", "topright", list(...))

plot.otobayes_backcalc <- function(x, ...) plot_methods(x, "Mean length", "bottomright", list(...))
