# Calls glyap from R, on one warm JVM. Run it from the checkout's root; it needs processx and jsonlite.
jvm <- processx::process$new("./glyap", "batch", stdin = "|", stdout = "|")

# Writes JSON by hand, since jsonlite keeps at most 15 digits, and a seed has 16.
as_json <- function(x) {
  listed <- function(items) paste0("[", paste(items, collapse = ","), "]")
  quoted <- function(text) as.character(jsonlite::toJSON(as.character(text), auto_unbox = TRUE))
  if (is.null(x)) return("null")
  # R counts the matrices of an array by its last index.
  if (length(dim(x)) == 3) return(listed(apply(x, 3, function(slice) as_json(matrix(slice, nrow(x))))))
  if (length(dim(x)) == 2) x <- as.matrix(x)  # a data frame, or a sparse matrix
  if (is.matrix(x)) return(listed(apply(x, 1, function(row) listed(vapply(row, as_json, "")))))
  if (is.list(x) && !is.null(names(x))) {
    return(paste0("{", paste0(vapply(names(x), quoted, ""), ":", vapply(x, as_json, ""), collapse = ","), "}"))
  }
  if (is.list(x) || length(x) != 1) return(listed(vapply(x, as_json, "")))
  if (is.complex(x)) return(quoted(sprintf("%.17g%+.17gi", Re(x), Im(x))))
  if (is.logical(x) && !is.na(x)) return(tolower(x))
  if (is.numeric(x) && is.finite(x)) sprintf("%.17g", x) else quoted(format(x))
}

# A data frame with a row for each result. JSON has no infinity, so glyap sends it as text.
as_frame <- function(results) {
  rows <- lapply(results, function(row) {
    codes <- vapply(row$warnings, function(warning) warning$code, "")
    c(Filter(Negate(is.list), row), low = row$ci95[[1]], high = row$ci95[[2]], warnings = paste(codes, collapse = ";"))
  })
  fields <- Reduce(intersect, lapply(rows, names))
  columns <- lapply(stats::setNames(fields, fields), function(field) {
    cells <- lapply(rows, `[[`, field)
    unlist(lapply(cells, function(cell) if (cell %in% c("Infinity", "-Infinity")) as.numeric(cell) else cell))
  })
  data.frame(columns, check.names = FALSE)
}

# A model is a name, a path, a matrix, an array, a list of matrices, or a list with the keys of a model file.
# The result's attribute "seed" repeats it.
glyap <- function(command, model, ..., parameters = NULL) {
  options <- list(...)
  keyed <- any(names(model) %in% c("matrix", "matrices", "drift", "drifts", "slice"))
  if (is.list(model) && !is.data.frame(model) && !keyed && all(lengths(lapply(model, dim)) == 2)) model <- unname(model)
  if (length(dim(model)) == 3 || (is.list(model) && is.null(names(model)) && !is.character(model[[1]]))) {
    options$layout <- "first-axis"
  }
  request <- list(command = command, model = model, parameters = as.list(parameters), options = options)
  rest <- paste0(as_json(Filter(length, request)), "\n")
  while (length(rest)) rest <- jvm$write_input(rest)
  while (!length(line <- jvm$read_output_lines(1))) {
    if (!jvm$is_incomplete_output()) stop("glyap has ended")
    jvm$poll_io(-1)
  }
  reply <- jsonlite::parse_json(line, bigint_as_char = TRUE)
  if (!is.null(reply$error)) stop(reply$error)
  for (text in reply$warnings) warning(text)
  structure(as_frame(reply$report$results), seed = reply$report$seed)
}

# Rscript runs these; source() only defines the functions.
if (sys.nframe() == 0) {
  years <- list(wet = matrix(c(2, 1, 1, 1), 2), dry = matrix(c(3, 2, 1, 1), 2))
  print(glyap("estimate", years, q = c(1, 2))[c("q", "value", "low", "high")])
  print(glyap("tail-index", "examples/garch.toml")$value)
}
