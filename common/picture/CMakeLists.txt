find_package(PNG REQUIRED)
plotline_library(picture PUBLIC plotline::geometry PRIVATE PNG::PNG)
