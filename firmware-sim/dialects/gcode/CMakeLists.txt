plotline_library(dialect_gcode PUBLIC plotline::rig)
