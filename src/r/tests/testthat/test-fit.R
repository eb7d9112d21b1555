test_that("the same seed gives the command line's files exactly", {
  out <- new_folder()
  table <- otobayes_example("first-fit/fish.csv")
  words <- c(
    "-jar", find_jar(), "fit", table, "--measure", "length", "--age", "age",
    "--plus-group", "8", "--seed", "7", "--out", out
  )
  expect_identical(system2(find_java(), shQuote(words), stdout = FALSE, stderr = FALSE), 0L)
  saved <- read_results(out)
  for (name in c("composition.csv", "summary.csv", "ml.csv", "draws.csv")) {
    expect_identical(file_bytes(fit, name), file_bytes(saved, name), label = name)
  }

  cat(" ", file = file.path(out, "fit.json"), append = TRUE)
  expect_error(coef(saved), "moved or replaced")
  expect_error(read_results(dirname(out)), "not a folder of otobayes results")
})

test_that("the methods agree with the program's own tables", {
  composition <- as.data.frame(fit)
  expect_identical(composition$age, 1:8)
  expect_identical(composition$plus_group, 1:8 == 8)
  expect_equal(sum(composition$mean), 1)
  expect_named(coef(fit), sprintf("p[%d]", 1:9))
  expect_equal(unname(coef(fit)[1:7]), composition$mean[1:7])
  expect_equal(as.vector(vcov(fit)), result_table(fit, "covariance")$covariance, tolerance = 1e-4)
  expect_equal(c(AIC(fit), BIC(fit)), result_table(fit, "ml")$estimate[2:3])
  expect_error(coef(fit, "q"), "no variable \"q\"")
  expect_output(print(fit), "8\\+ 0\\.06.*diagnostics passed")
  expect_output(print(summary(fit)), "length.mean.last")
})

test_that("a fit is whole after saveRDS, with nothing of it left on disk", {
  file <- tempfile()
  saveRDS(fit, file, compress = FALSE)
  restored <- readRDS(file)
  rows <- quietly(as_r4ss(restored, year = 2024, fleet = 2))
  expect_false(dir.exists(file.path(tempdir(), fit$held$home)))
  heads <- c("year", "month", "fleet", "sex", "part", "ageerr", "Lbin_lo", "Lbin_hi", "Nsamp")
  expect_named(rows$agecomp, c(heads, paste0("a", 1:8)))
  proportions <- unlist(rows$agecomp[-(1:9)], use.names = FALSE)
  expect_equal(proportions, as.data.frame(fit)$mean, tolerance = 1e-6)
  report <- open_report(restored, browse = FALSE)
  expect_match(readLines(report, 1), "<!doctype html", ignore.case = TRUE)
})

test_that("posterior reads the draws", {
  skip_if_not_installed("posterior")
  draws <- posterior::as_draws_df(fit)
  expect_identical(posterior::nchains(draws), 4L)
  summary <- result_table(fit, "summary")
  expect_equal(
    posterior::ess_bulk(posterior::extract_variable_matrix(draws, "p[3]")),
    summary$ess_bulk[summary$variable == "p[3]"],
    tolerance = 1e-3
  )
})

test_that("loo pairs the fish as the program does, whatever their order", {
  skip_if_not_installed("loo")
  mixture <- quietly(fit_ages(fish[rev(seq_len(nrow(fish))), ], lengths = "mixture"))
  theirs <- loo::loo_compare(loo::loo(fit), loo::loo(mixture, given_length = TRUE))
  ours <- as.data.frame(compare_fits(key = fit, mixture))
  expect_setequal(ours$folder, c("key", "mixture"))
  expect_equal(abs(theirs[2, "elpd_diff"]), max(abs(ours$delta_elpd)))
  expect_equal(theirs[2, "se_diff"], max(ours$delta_elpd_se, na.rm = TRUE))
  expect_identical(nrow(loo::loo(mixture)$pointwise), nrow(fish))
  expect_output(print(loo::loo(fit)), "250 fish, given their lengths")
})

test_that("a failed fit says so wherever it goes", {
  short <- function() fit_ages(fish, prior_from = fit, chains = 2, warmup = 20, draws = 20)
  classes <- character()
  failed <- withCallingHandlers(short(), warning = function(w) {
    classes <<- c(classes, class(w)[1])
    invokeRestart("muffleWarning")
  })
  expect_true("otobayes_not_converged" %in% classes)
  expect_gt(length(failed$warnings), 0) # Its prior has seen these fish already.
  expect_identical(sum(classes == "otobayes_warning"), length(failed$warnings))
  expect_output(print(failed), "^\\*\\*\\* FAILED")
  expect_warning(coef(failed), class = "otobayes_not_converged")
  expect_warning(table <- as.data.frame(failed), class = "otobayes_not_converged")
  expect_false(any(table$converged))
  expect_error(export_results(failed, "csv"), "^failed: .*`allow_unconverged`")
  expect_false(any(grepl(basename(tempdir()), c(failed$warnings, failed$notes), fixed = TRUE)))
})

test_that("a survey's tables can be data frames", {
  survey <- quietly(fit_ages_ml(
    example_table("survey/fish.csv"),
    ages = 1:8, cluster = "haul", stratum = "stratum", body_weight = "kg",
    hauls = example_table("survey/hauls.csv"), effort = "swept_km2", caught = "caught",
    strata = example_table("survey/strata.csv"), area = "km2"
  ))
  filed <- quietly(fit_ages_ml(otobayes_example("survey/analysis.yaml")))
  expect_identical(result_table(survey, "index"), result_table(filed, "index"))
})

test_that("the readers' precision is the textbook's", {
  readings <- na.omit(example_table("ageing-error/readings.csv"))[c("ana", "cal")]
  precision <- as.data.frame(compare_readers(readings))
  expect_equal(precision$percent_agreement, 100 * mean(readings$ana == readings$cal))
  expect_equal(precision$acv, 100 * mean(apply(readings, 1, sd) / rowMeans(readings)))
})

test_that("the key is the textbook's", {
  class <- fish$length %/% 5
  key <- prop.table(table(class, fish$age), 1)
  expected <- colSums(key * as.vector(prop.table(table(class))))
  older <- estimate_ages(fish, method = "alk", bin = 5)
  expect_equal(as.data.frame(older)$estimate, unname(expected))
})
