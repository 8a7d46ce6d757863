plotline_library(rig PUBLIC plotline::machine PRIVATE plotline::picture)
