plotline_library(drive_gcode PUBLIC plotline::drive plotline::read_gcode plotline::write_gcode)
