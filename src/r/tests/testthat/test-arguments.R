test_that("every command has a function, which passes on each of its options", {
  known <- list_arguments()
  expect_false(anyNA(known$name))
  expect_gt(nrow(known), 300)
  first <- list(export_results = list(x = "in", format = "csv"), compare_fits = list("a", "b"))
  for (i in seq_len(nrow(known))) {
    name <- known$name[i]
    arguments <- if (is.null(first[[name]])) list("in") else first[[name]]
    arguments[[known$argument[i]]] <- "marked"
    request <- request_of(do.call(name, arguments))
    label <- paste0(name, "(", known$argument[i], " =)")
    expect_identical(functions[[request$command]], name, label = label)
    expect_identical(request$options[[known$argument[i]]], "marked", label = label)
  }

  # And the other way: a named argument that the command has lost would be an error for users.
  own <- c("...", "progress", "data", "x", "file", "files", "plan", "population", "browse")
  for (name in setdiff(functions, "diagnose_draws")) {
    lost <- setdiff(names(formals(name)), c(own, known$argument[known$name == name]))
    expect_identical(lost, character())
  }
})

test_that("values take the forms that the program reads", {
  options <- request_of(fit_ages(
    fish,
    where = list(year = 2023:2024, sex = factor("F"), area = NA), sex_codes = c(F = 2, M = 1),
    seed = 1e10, pool = TRUE, target_accept = 0.95, hauls = fish, missing = c("x", age = "99")
  ))$options
  expect_identical(options$where, c("year=2023", "year=2024", "sex=F", "area=NA"))
  expect_identical(options$sex_codes, c("F=2", "M=1"))
  expect_identical(options$missing, c("x", "age=99"))
  expect_identical(
    options[c("seed", "pool", "target_accept", "hauls")],
    list(seed = "10000000000", pool = TRUE, target_accept = "0.95", hauls = "hauls")
  )
})

test_that("the default columns are offered for tables only, and NULL withdraws them", {
  request <- request_of(fit_ages(fish, measure = NULL))
  expect_identical(request$forTables, list(age = "age"))
  expect_named(request$options, "out")
})

test_that("slips in a call are named", {
  expect_error(fit_ages(fish, "length", "age", 3), "Name each", class = "otobayes_error")
  expect_error(fit_ages(fish, drift = 1, drift = 2), "given twice")
  expect_error(fit_ages(fish, where = list(area = "a,b")), "comma")
  expect_error(fit_ages(1:3), "must be a data frame")
  expect_error(fit_ages(fish, groups = "a"), "Did you mean \"group\"")
})

test_that("messages speak of arguments, not flags", {
  expect_identical(
    in_r_words("Use --plus-group 10, --ages MIN:MAX or --missing age=-1. See --real, not \"--x\"."),
    "Use `plus_group = 10`, `ages = MIN:MAX` or `missing = \"age=-1\"`. See `real`, not \"--x\"."
  )
})
