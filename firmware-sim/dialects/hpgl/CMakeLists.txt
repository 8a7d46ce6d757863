plotline_library(sim_hpgl PUBLIC plotline::rig)
