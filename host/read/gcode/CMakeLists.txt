plotline_library(read_gcode PUBLIC plotline::model plotline::machine)
