plotline_library(sim_marlin PUBLIC plotline::rig PRIVATE plotline::sim_gcode)
