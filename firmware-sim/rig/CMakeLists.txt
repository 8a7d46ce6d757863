plotline_library(rig PUBLIC plotline::machine)
