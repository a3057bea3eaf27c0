# Calls glyap from R, on one warm JVM. Run it from the checkout's root; it needs processx and jsonlite.
jvm <- processx::process$new("./glyap", "batch", stdin = "|", stdout = "|")

glyap <- function(command, model, ...) {
  request <- list(command = command, model = model, options = list(...))
  # jsonlite would keep four decimals.
  rest <- paste0(jsonlite::toJSON(request, auto_unbox = TRUE, digits = I(17)), "\n")
  while (length(rest)) rest <- jvm$write_input(rest)
  while (!length(line <- jvm$read_output_lines(1))) {
    if (!jvm$is_incomplete_output()) stop("glyap has ended")
    jvm$poll_io(-1)
  }
  reply <- jsonlite::fromJSON(line)
  if (!is.null(reply$error)) stop(reply$error)
  for (text in reply$warnings) warning(text)
  reply$report$results
}

years <- list(matrix(c(2, 1, 1, 1), 2), matrix(c(3, 2, 1, 1), 2))
print(glyap("estimate", years, q = c(1, 2))[c("q", "value", "ci95")])
print(glyap("tail-index", "examples/garch.toml")$value)
