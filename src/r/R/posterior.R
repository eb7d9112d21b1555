# Methods for the posterior and loo packages, which are registered only if those are loaded.

as_draws_df.otobayes_results <- function(x, ..., sampler = FALSE) { # nolint: object_name_linter.
  draws <- draws_of(x)
  posterior::as_draws_df(draws[sampler | names(draws) == "lp__" | !endsWith(names(draws), "__")])
}

as_draws.otobayes_results <- as_draws_df.otobayes_results # nolint: object_name_linter.

# The program has left each distinct fish out already. This only lays that out as loo does.
loo.otobayes_fit <- function(x, ..., given_length = FALSE) { # nolint: object_name_linter.
  other <- given_length && has_table(x, "loo-given-length")
  facts <- x$facts[[if (other) "looGivenLength" else "loo"]]
  if (is.null(facts)) {
    fail("This fit has no leave-one-out values. Only a posterior from fit_ages() has them.")
  }
  table <- result_table(x, if (other) "loo-given-length" else "loo")
  if (facts$subsampled || any(table$count != round(table$count))) {
    fail("This fit's leave-one-out values are for weighted fish. Use compare_fits() instead.")
  }
  # In the order of their keys, the fish of two fits pair up however the data were sorted.
  table <- table[order(table$key, method = "radix"), ]
  fish <- table[rep(seq_len(nrow(table)), table$count), ]
  estimates <- cbind(
    Estimate = c(elpd_loo = facts$elpd, p_loo = facts$pLoo, looic = -2 * facts$elpd),
    SE = c(facts$se, c(facts[["pLooSe"]], NA)[1], 2 * facts$se)
  )
  lengths <- x$facts[["lengths"]]
  conditional <- other || isTRUE(lengths$inLikelihood < lengths$measured)
  structure(
    list(
      estimates = estimates,
      pointwise = cbind(elpd_loo = fish$elpd, p_loo = fish$p_loo, looic = -2 * fish$elpd),
      diagnostics = list(pareto_k = fish$pareto_k),
      fish = data.frame(file = fish$file, row = fish$row),
      given_length = conditional,
      unreliable = facts$unreliable
    ),
    dims = c(facts$draws, nrow(fish)),
    # loo_compare() warns when this differs: the fits then predict different things.
    yhash = c(conditional, unique(fish$key)),
    class = c("otobayes_loo", "loo")
  )
}

print.otobayes_loo <- function(x, digits = 1, ...) {
  cat("Leave-one-out for ", nrow(x$pointwise), " fish", if (x$given_length) ", given their lengths",
    "\n\n",
    sep = ""
  )
  print(round(x$estimates, digits))
  cat("\nFish whose Pareto k makes their value unreliable: ", x$unreliable, "\n", sep = "")
  invisible(x)
}
