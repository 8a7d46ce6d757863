plotline_library(read_hpgl PUBLIC plotline::drive PRIVATE plotline::write_hpgl)
