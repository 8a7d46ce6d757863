plotline_library(dialect_hpgl PUBLIC plotline::rig)
