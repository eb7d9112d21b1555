# Finding Java and the program, and running one call. The other end is org.otobayes.cli.RBridge.

get_java <- paste(
  "Install Java 17 or later, such as Temurin from https://adoptium.net (on Debian or Ubuntu,",
  "the package default-jre-headless), and restart R. If you have it already, set JAVA_HOME to",
  "its folder."
)

on_windows <- function() .Platform$OS.type == "windows"

# The major version in text such as 'version "1.8.0_392"', or NA.
java_version <- function(text) {
  found <- regexpr("version[ =]\"(1\\.)?\\K[0-9]+", text, perl = TRUE, ignore.case = TRUE)
  as.integer(regmatches(text, found)[1])
}

java_on_path <- function() unname(Sys.which("java"))

# JAVA_HOME is often left pointing at an old Java for rJava's sake, so the path may do better.
find_java <- function() {
  home <- gsub("\"", "", Sys.getenv("JAVA_HOME"), fixed = TRUE)
  release <- file.path(home, "release")
  old <- file.exists(release) && isTRUE(java_version(readLines(release, warn = FALSE)) < 17)
  found <- c(
    if (nzchar(home)) file.path(home, "bin", if (on_windows()) "java.exe" else "java"),
    java_on_path()
  )
  found <- found[file.exists(found)]
  if (length(found) == 0) {
    fail("Java was not found. ", get_java)
  }
  absolute(if (old) found[length(found)] else found[1])
}

# The folder of the otobayes launcher that is on the path, or nothing.
installed_program <- function() {
  launcher <- Sys.which(if (on_windows()) "otobayes.cmd" else "otobayes")
  dirname(normalizePath(launcher[nzchar(launcher)], "/"))
}

own_jar <- function() system.file("java", "otobayes.jar", package = "otobayes")

find_jar <- function() {
  chosen <- Sys.getenv("OTOBAYES_JAR")
  if (nzchar(chosen) && !file.exists(chosen)) {
    fail("OTOBAYES_JAR is ", chosen, ", which does not exist. Correct or unset it.")
  }
  found <- c(
    chosen,
    own_jar(),
    file.path(installed_program(), c("lib", "target/launcher", "target"), "otobayes.jar")
  )
  found <- found[file.exists(found)]
  if (length(found) == 0) {
    fail(
      "This copy of the package came without the otobayes program, and none is on the path. Run ",
      "\"mvn package -DskipTests\" in the otobayes source, and then either install ",
      "target/otobayes_", utils::packageVersion("otobayes"), ".tar.gz, which has the program ",
      "inside, or set OTOBAYES_JAR to target/otobayes.jar."
    )
  }
  absolute(found[1])
}

# As the launcher chooses them. The user's own come last, and so win.
java_options <- function() {
  own <- strsplit(trimws(Sys.getenv("JAVA_OPTS")), "[[:space:]]+")[[1]]
  chosen <- c(own, Sys.getenv(c("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")))
  c(
    "--add-modules=jdk.incubator.vector", "-XX:-UsePerfData",
    "-XX:+UnlockDiagnosticVMOptions",
    "-XX:-C1ProfileBranches", "-XX:Tier3BackEdgeThreshold=5000",
    "-XX:Tier4InvocationThreshold=30000", "-XX:Tier4MinInvocationThreshold=4000",
    "-XX:Tier4CompileThreshold=100000", "-XX:Tier4BackEdgeThreshold=200000",
    "-XX:FreqInlineSize=35", "-XX:InlineSmallCode=300", "-XX:CompileCommand=quiet",
    "-XX:CompileCommand=CompileThresholdScaling,org.otobayes.model.kernel.Vector*::*,0.2",
    if (!any(grepl("-XX:\\+Use.*GC", chosen))) "-XX:+UseSerialGC",
    if (!any(grepl("-Xm[sxn]|HeapSize|HeapFree|MaxRAM", chosen))) {
      c("-Xms128m", "-XX:MaxRAMPercentage=75", "-XX:MinHeapFreeRatio=60")
    },
    own
  )
}

# All that a shell ever sees. The data, the names and the arguments travel in files.
shell_line <- function(java, jar, windows = on_windows()) {
  words <- c(java, java_options(), "-cp", jar, "org.otobayes.cli.RBridge", "call.json")
  if (windows) {
    # cmd.exe takes off the outermost pair of quotes.
    return(paste0("\"", paste(shQuote(words, "cmd"), collapse = " "), " 2>&1\""))
  }
  # Java must spell the names of files as R does, and in the C locale it can spell no accent.
  locale <- if (in_c_locale()) "C.UTF-8" else Sys.getlocale("LC_CTYPE")
  paste0("LC_ALL=", shQuote(locale), " exec ", paste(shQuote(words), collapse = " "), " 2>&1")
}

open_java <- function(java, folder) {
  paths <- c(java, find_jar())
  if (on_windows()) {
    # Java reads its command line in the system's code page, which short names always fit.
    paths <- getExportedValue("utils", "shortPathName")(paths)
  }
  before <- setwd(folder)
  on.exit(setwd(before))
  pipe(shell_line(paths[1], paths[2]), "rb")
}

# Runs the call.json in a folder. Returns the status and the lines of output and of errors.
run_java <- function(folder, progress) {
  java <- find_java()
  connection <- open_java(java, folder)
  bar <- progress_bar(progress)
  # Closing the pipe is what stops Java after an interrupt.
  on.exit({
    close(connection)
    bar("")
  })
  lines <- character()
  repeat {
    line <- readLines(connection, 1, warn = FALSE, encoding = "UTF-8")
    if (length(line) == 0) {
      break
    }
    if (startsWith(line, "progress\t")) {
      bar(substring(line, 10))
      Sys.sleep(0) # R looks for an interrupt here.
    } else {
      lines[length(lines) + 1] <- line
    }
  }
  lines <- iconv(lines, "UTF-8", "UTF-8", sub = "?")
  tagged <- function(tag) sub("^[a-z]+\t", "", lines[startsWith(lines, paste0(tag, "\t"))])
  if (length(tagged("exit")) == 0) {
    explain_crash(java, lines[!grepl("^(out\t|WARNING: Using incubator)", lines)])
  }
  list(status = as.integer(tagged("exit")), out = tagged("out"), err = tagged("err"))
}

explain_crash <- function(java, said) {
  Sys.sleep(0.05) # Ctrl-C in a terminal reaches Java too, and is then no crash.
  version <- java_version(tryCatch(
    suppressWarnings(system2(java, "-version", stdout = TRUE, stderr = TRUE)),
    error = function(e) ""
  ))
  if (isTRUE(version < 17)) {
    fail(java, " is Java ", version, ", which is too old. ", get_java)
  }
  if (any(grepl("ClassNotFoundException: org.otobayes.cli.RBridge", said, fixed = TRUE))) {
    fail(find_jar(), " is older than this package, or is not otobayes. Install a newer one.")
  }
  if (is.na(version)) {
    fail(java, " does not run. ", get_java)
  }
  fail("Java stopped early. Check JAVA_OPTS and the free memory.\n", paste(said, collapse = "\n"))
}

# A function that redraws one line from "task, percent, words" between tabs, or wipes it for "".
progress_bar <- function(show) {
  shown <- ""
  function(state) {
    if (!isTRUE(show) || state == shown) {
      return(invisible())
    }
    shown <<- state
    line <- ""
    if (nzchar(state)) {
      parts <- c(strsplit(state, "\t", fixed = TRUE)[[1]], "")
      filled <- strrep("=", min(100, as.integer(parts[2])) %/% 5)
      line <- sprintf("%-10s [%-20s] %3s%% %s", parts[1], filled, parts[2], parts[3])
    }
    message(sprintf("\r%-70s%s", line, if (nzchar(line)) "" else "\r"), appendLF = FALSE)
  }
}
