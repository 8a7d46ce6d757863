plotline_test(drive_gcode plotline::drive_grbl plotline::drive_marlin plotline::sim_grbl plotline::sim_marlin)
