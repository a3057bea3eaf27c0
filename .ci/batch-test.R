# Checks examples/batch.R against values that R works out itself.
source("examples/batch.R")
options(warn = 2)

cube <- array(c(1 / 3, 0.3, 1.7, 0.9, 1.1, 0.2, -0.4, pi), c(2, 2, 2))
years <- list(wet = cube[, , 1], dry = cube[, , 2])
second <- log(max(Mod(eigen(Reduce(`+`, lapply(years, function(a) a %x% a)) / 2)$values)))
for (model in list(cube, years, unname(years), list(matrices = unname(years)))) {
  stopifnot(abs(glyap("estimate", model, q = 2)$value - second) < 1e-13)
}
stopifnot(abs(glyap("estimate", array(c(2i, 1), c(1, 1, 2)), q = 2)$value - log(2.5)) < 1e-13)
stopifnot(identical(as.numeric(as_json(0.1 + 0.2)), 0.1 + 0.2))

first <- glyap("estimate", "sine2d", q = 1, method = "rmc", K = 64, N = 200, parameters = c(b = 1))
again <- glyap("estimate", "sine2d", q = 1, method = "rmc", K = 64, N = 200, parameters = c(b = 1),
               seed = attr(first, "seed"))
stopifnot(identical(first$value, again$value))

rates <- suppressWarnings(glyap("rate", list(matrix(2), matrix(0.5)), h = c(0, 5)))
stopifnot(is.numeric(rates$value), abs(rates$value[1]) < 1e-6, rates$value[2] == Inf)
