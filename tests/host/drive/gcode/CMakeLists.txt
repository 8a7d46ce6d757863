plotline_test(drive_gcode plotline::drive_grbl plotline::drive_marlin plotline::dialect_grbl plotline::dialect_marlin)
