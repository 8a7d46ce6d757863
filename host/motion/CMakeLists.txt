plotline_library(motion PUBLIC plotline::machine PRIVATE plotline::stepping)
