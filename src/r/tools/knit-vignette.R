# Knits the vignette into inst/doc, where it is kept so that Maven can package it without R.
# Install the package first, and then run from src/r: Rscript tools/knit-vignette.R
source_file <- normalizePath("vignettes/otobayes.Rhtml")
output <- file.path(normalizePath("inst/doc"), "otobayes.html")
setwd(tempdir())
knitr::knit(source_file, output, quiet = TRUE)
knitr::purl(source_file, sub("html$", "R", output), quiet = TRUE)
