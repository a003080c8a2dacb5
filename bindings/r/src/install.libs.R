# The library goes beside the glue, where the run path in Makevars points.
local({
  destination <- file.path(R_PACKAGE_DIR, paste0("libs", R_ARCH))
  dir.create(destination, recursive = TRUE, showWarnings = FALSE)
  files <- c(paste0(R_PACKAGE_NAME, SHLIB_EXT), "librenyi", Sys.glob("symbols.rds"))
  stopifnot(file.copy(files, destination, overwrite = TRUE, recursive = TRUE))
})
