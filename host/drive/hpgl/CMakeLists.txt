plotline_library(drive_hpgl PUBLIC plotline::drive PRIVATE plotline::write_hpgl)
