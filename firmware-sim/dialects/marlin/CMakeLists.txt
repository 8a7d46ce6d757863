plotline_library(dialect_marlin PUBLIC plotline::rig PRIVATE plotline::dialect_gcode)
