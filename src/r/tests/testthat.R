library(testthat)
library(otobayes)

test_check("otobayes")
