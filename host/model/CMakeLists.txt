plotline_library(model PUBLIC plotline::geometry)
