plotline_library(drive PUBLIC plotline::model plotline::machine)
