plotline_library(write_hpgl PUBLIC plotline::model plotline::machine)
