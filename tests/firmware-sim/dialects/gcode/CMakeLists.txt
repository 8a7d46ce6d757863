plotline_test(sim_gcode plotline::sim_grbl plotline::sim_marlin)
