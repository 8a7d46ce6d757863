plotline_library(sim_ebb PUBLIC plotline::rig)
