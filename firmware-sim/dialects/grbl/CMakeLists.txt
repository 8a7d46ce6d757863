plotline_library(sim_grbl PUBLIC plotline::rig PRIVATE plotline::sim_gcode)
