script <- function(folder, name, lines) {
  dir.create(folder, recursive = TRUE, showWarnings = FALSE)
  writeLines(c("#!/bin/sh", lines), file.path(folder, name))
  Sys.chmod(file.path(folder, name))
}

test_that("with no Java, or an old one, it says what to install", {
  skip_on_os("windows")
  with_replaced("java_on_path", function() "", with_variables(c(JAVA_HOME = ""), {
    expect_error(check_ages(fish), "Java was not found. Install Java 17")
  }))
  home <- new_folder("old java")
  script(file.path(home, "bin"), "java", c("echo 'java version \"1.8.0_392\"' >&2", "exit 1"))
  with_variables(c(JAVA_HOME = home), {
    expect_error(check_ages(fish), "is Java 8, which is too old. Install Java 17")
    writeLines("JAVA_VERSION=\"1.8.0_392\"", file.path(home, "release"))
    with_replaced("java_on_path", function() find_jar(), expect_identical(find_java(), find_jar()))
  })
  with_variables(c(JAVA_OPTS = "-Xnonsense"), expect_error(check_ages(fish), "stopped.*-Xnonsense"))
})

test_that("without its own jar it finds an installed otobayes, or says how to get one", {
  skip_on_os("windows")
  home <- new_folder("otobayes 0.1")
  script(home, "otobayes", "exit 1")
  script(file.path(home, "lib"), "otobayes.jar", "")
  links <- new_folder("bin")
  file.symlink(file.path(home, "otobayes"), links)
  with_replaced("own_jar", function() "", {
    with_variables(c(OTOBAYES_JAR = "", PATH = links), {
      expect_identical(find_jar(), file.path(home, "lib", "otobayes.jar"))
    })
    with_variables(c(OTOBAYES_JAR = "", PATH = tempdir()), expect_error(find_jar(), "mvn package"))
  })
})

test_that("on Windows each path is quoted, and the whole line once more for cmd.exe", {
  line <- shell_line("C:/Program Files/java.exe", "C:/R & D/otobayes.jar", windows = TRUE)
  expect_match(line, "^\"\"C:/Program Files/java.exe\" .* \"C:/R & D/otobayes.jar\" .* 2>&1\"$")
})

test_that("progress shows, and an interrupt stops Java with nothing saved", {
  skip_on_os("windows")
  home <- new_folder()
  pid_file <- file.path(home, "pid")
  script(file.path(home, "bin"), "java", c(
    paste("echo $$ >", shQuote(pid_file)), paste("exec", shQuote(find_java()), "\"$@\"")
  ))
  out <- file.path(home, "out")
  shown <- character()
  interrupt_at_the_bar <- function(message) {
    shown <<- c(shown, message$message)
    if (length(shown) == 1) tools::pskill(Sys.getpid(), tools::SIGINT)
    invokeRestart("muffleMessage")
  }
  ended <- with_variables(c(JAVA_HOME = home), tryCatch(
    withCallingHandlers(
      fit_ages(fish, warmup = 1e5, out = out, progress = TRUE),
      message = interrupt_at_the_bar
    ),
    interrupt = function(condition) "interrupted"
  ))
  expect_identical(ended, "interrupted")
  expect_match(shown[1], "Warming up \\[")
  expect_false(tools::pskill(as.integer(readLines(pid_file)), 0))
  expect_false(dir.exists(out))
})
