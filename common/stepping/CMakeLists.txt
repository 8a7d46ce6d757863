plotline_library(stepping PUBLIC plotline::machine)
