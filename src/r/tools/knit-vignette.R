# Knits the vignette into inst/doc, where it is kept so that Maven can package it without R.
# Install the package first, and then run from src/r: Rscript tools/knit-vignette.R
source_file <- normalizePath("vignettes/otobayes.Rhtml")
output <- file.path(normalizePath("inst/doc"), "otobayes.html")
index_file <- file.path(normalizePath("build"), "vignette.rds")
setwd(tempdir())
knitr::knit(source_file, output, quiet = TRUE)
knitr::purl(source_file, sub("html$", "R", output), quiet = TRUE)

# The index that R CMD build would write. With it, vignette() works where knitr is not installed.
index <- data.frame(
  File = basename(source_file), Title = tools::vignetteInfo(source_file)$title,
  PDF = basename(output), R = "otobayes.R"
)
index$Depends <- index$Keywords <- list(character())
saveRDS(index, index_file, ascii = TRUE, version = 2, compress = FALSE)
