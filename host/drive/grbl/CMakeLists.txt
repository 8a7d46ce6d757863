plotline_library(drive_grbl PUBLIC plotline::drive_gcode)
