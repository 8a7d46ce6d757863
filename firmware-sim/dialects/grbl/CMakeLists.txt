plotline_library(dialect_grbl PUBLIC plotline::rig PRIVATE plotline::dialect_gcode)
