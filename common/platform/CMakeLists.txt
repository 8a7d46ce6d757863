plotline_library(platform PUBLIC plotline::base)
