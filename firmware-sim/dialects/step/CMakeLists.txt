plotline_library(dialect_step PUBLIC plotline::rig PRIVATE plotline::firmware)
