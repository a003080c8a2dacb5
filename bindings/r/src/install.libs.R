# The library goes where the run path from configure points. Windows has no run path, and R looks beside the glue.
local({
  destination <- file.path(R_PACKAGE_DIR, paste0("libs", R_ARCH))
  dir.create(destination, recursive = TRUE, showWarnings = FALSE)
  library <- if (WINDOWS) Sys.glob("librenyi/*.dll") else "librenyi"
  files <- c(paste0(R_PACKAGE_NAME, SHLIB_EXT), library, Sys.glob("symbols.rds"))
  stopifnot(file.copy(files, destination, overwrite = TRUE, recursive = TRUE))
})
