test_that("numbers and JSON come back as they were", {
  set.seed(1)
  numbers <- c(rnorm(500) * 10^runif(500, -20, 20), 0.1 + 0.2, 1e5, 2^53)
  expect_identical(as.numeric(number_text(numbers)), numbers)
  expect_identical(value_text(c(31.7, 1e5, NA, NaN, -0)), c("31.7", "100000", "NA", "NA", "0"))
  tree <- list(`a "b"` = c("\u00e5\\n", "\t{[,:\u001f"), b = list(c = TRUE, d = c(1.5, -2e-9)))
  expect_identical(from_json(to_json(tree)), tree)
  expect_identical(from_json("[\"\\ud83d\\udc1f\\/\"]"), "\U1F41F/")
})

test_that("a Latin-1 file that was read with no encoding keeps its accents", {
  expect_identical(column_cells(factor("N\xf8rd")), "\"N\u00f8rd\"")
})

test_that("labels that look like something else stay labels", {
  table <- parse_csv(c("sex,area,note,n,ok", "F,007,'=x,1,true", "F,008,NA,,false"))
  expect_identical(table, data.frame(
    sex = "F", area = c("007", "008"), note = c("=x", "NA"), n = c(1, NA), ok = c(TRUE, FALSE)
  ))
})

test_that("factors, dates, accents, odd names and odd paths arrive intact", {
  odd <- data.frame(
    note = c("Total", "# lost", "two\nlines", rep("a, \"b\"", nrow(fish) - 3)),
    length = fish$length + 0.125,
    age = factor(fish$age, levels = 9:1),
    area = c("N\u00f8rd; $(touch x)", iconv("S\u00fcd 'x'", "UTF-8", "latin1")),
    day = as.Date("2024-03-01") + c(0, 0, 1)
  )
  names(odd)[2:3] <- c("l\u00e4ngd (cm), \"total\"", "-age `%PATH%`")
  odd$nested <- as.list(seq_len(nrow(odd)))
  if (requireNamespace("tibble", quietly = TRUE)) {
    odd <- tibble::as_tibble(odd)
  }
  folder <- new_folder(if (l10n_info()[["UTF-8"]]) "m\u00e5l & it's $HOME" else "it's & $HOME")
  before <- list(setwd(folder), options(OutDec = ",", scipen = -5))
  on.exit({
    setwd(before[[1]])
    options(before[[2]])
  })

  got <- quietly(fit_ages_ml(odd, names(odd)[2], names(odd)[3],
    group = "area", where = list(day = as.Date("2024-03-01")), out = "my results"
  ))

  kept <- odd$day == as.Date("2024-03-01")
  samples <- result_table(got, "samples")
  expect_equal(c(sum(samples$fish), sum(samples$aged)), c(1000, sum(!is.na(fish$age[kept]))))
  expect_setequal(as.data.frame(got)$composition, enc2utf8(unique(odd$area)))
  each <- result_table(got, "fish-ages")
  expect_equal(each[[names(odd)[2]]], odd[[2]][each$row])
  aged <- !is.na(fish$age[each$row])
  expect_equal(each$age[aged], fish$age[each$row][aged])
  expect_identical(list.files(folder), "my results")
})

test_that("an error gives the data frame's own row, and no temporary path", {
  part <- fish[101:900, ]
  part$note <- "two\nlines"
  part$age[12] <- "x"
  error <- expect_error(fit_ages(part), class = "otobayes_error")
  expect_match(error$message, "^part, row 12 \\(named \"112\"\\), column \"age\": \"x\"")
  blanks <- data.frame(length = c("", " ", "30", "x"), age = c("", "", "1", "2"))
  expect_error(fit_ages(blanks), "^blanks, row 4, ")
  analysis <- list(measurements = "length", readers = "age", samples = list(fish, part))
  expect_error(fit_ages(analysis), "^sample2, row 12 ")
  expect_error(fit_ages(c(analysis, agez = 1)), "^analysis: unknown key \"agez\"")
})

test_that("an analysis as a list is the analysis as a file", {
  listed <- fit_ages_ml(list(
    ages = 1:18,
    readers = list(
      list(column = "ana", sd = "linear"),
      list(column = "ben", sd = c(sameAs = "ana")),
      list(column = "cal", mean = "proportional", sd = list(sameAs = "ana"))
    ),
    samples = example_table("ageing-error/readings.csv")
  ))
  filed <- fit_ages_ml(otobayes_example("ageing-error/analysis.yaml"))
  expect_identical(result_table(listed, "ml"), result_table(filed, "ml"))

  matrix <- ageing_error(listed, "cal")
  cells <- result_table(listed, "reader-matrices")
  cell <- subset(cells, reader == "cal" & true_age == 6 & read_age == 5)
  expect_equal(matrix["6", "5"], cell$probability)
  expect_equal(unname(rowSums(matrix)), rep(1, 18))
  definition <- quietly(ageing_error(listed, "cal", "r4ss", max_age = 20))
  expect_named(definition, paste0("age", 0:20))
  ratio <- coef(listed, "cal.mean.ratio")[[1]]
  expect_equal(definition$age10[1], 10 * ratio + 0.5, tolerance = 0.01)
})

test_that("a known error matrix can be an R matrix", {
  error <- rbind(c(0.9, 0.1, 0), c(0.2, 0.7, 0.1), c(0, 0.3, 0.7))
  dimnames(error) <- list(1:3, 1:3)
  known <- fit_ages_ml(list(
    readers = list(list(column = "read", error = "matrix", file = error)),
    samples = data.frame(read = rep(1:3, c(50, 30, 20)))
  ))
  expect_equal(unname(coef(known)), unname(solve(t(error), c(0.5, 0.3, 0.2))), tolerance = 1e-4)
})
