plotline_library(write_gcode PUBLIC plotline::model plotline::machine)
