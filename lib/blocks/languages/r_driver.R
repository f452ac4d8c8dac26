# Runs an R source block for its value. The protocol is described in programs.ts.
local(envir = new.env(parent = baseenv()), {
  array <- function(parts) paste0("[", paste(parts, collapse = ","), "]")
  text <- function(value) {
    codes <- utf8ToInt(enc2utf8(paste(as.character(value), collapse = " ")))
    if (anyNA(codes)) codes <- 0xfffd
    plain <- codes > 31 & codes != 34 & codes != 92
    chars <- ifelse(plain, intToUtf8(codes, multiple = TRUE), sprintf("\\u%04x", codes))
    paste0('"', paste(chars, collapse = ""), '"')
  }
  row <- function(cells) if (is.null(cells)) "null" else array(vapply(as.list(cells), text, ""))

  value <- eval(parse(Sys.getenv("DAYBOOK_SCRIPT"), encoding = "UTF-8"), globalenv())
  data <- if (length(dim(value)) == 2 || is.table(value)) {
    frame <- if (length(dim(value)) == 2) as.data.frame(unclass(value), optional = TRUE) else as.data.frame(value)
    header <- if (Sys.getenv("DAYBOOK_COLNAMES") == "yes") c(row(names(frame)), "null")
    array(c(header, vapply(seq_len(nrow(frame)), function(at) row(lapply(frame, `[`, at)), "")))
  } else if (is.function(value) || is.environment(value)) {
    text("")
  } else if (is.list(value) || length(value) > 1) {
    # As in Org, a vector is a column.
    array(vapply(as.list(value), row, ""))
  } else {
    text(value)
  }
  writeLines(paste0('{"data":', data, "}"), Sys.getenv("DAYBOOK_REPLY"), useBytes = TRUE)
})
