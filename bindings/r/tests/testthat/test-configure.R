test_that("a build from source says what to install when the SDK is missing", {
  output <- configure_with(repository_path("bindings", "r"), list(dotnet = "exit 127"))
  expect_identical(attr(output, "status"), 1L)
  expect_match(output, "needs the .NET SDK", all = FALSE)
})

test_that("an unsupported platform gets a plain message", {
  platforms <- list(list(uname = "echo FreeBSD amd64"), list(uname = "echo Linux ppc64le"), list(getconf = "exit 1"))
  for (stand_in in platforms) {
    output <- configure_with(repository_path("bindings", "r"), stand_in)
    expect_identical(attr(output, "status"), 1L)
    expect_match(output, "builds on Linux with glibc .* This system is")
  }
})
