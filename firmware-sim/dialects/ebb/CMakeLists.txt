plotline_library(dialect_ebb PUBLIC plotline::rig)
