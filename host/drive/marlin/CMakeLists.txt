plotline_library(drive_marlin PUBLIC plotline::drive_gcode)
