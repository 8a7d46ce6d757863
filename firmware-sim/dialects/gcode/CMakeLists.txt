plotline_library(sim_gcode PUBLIC plotline::rig)
