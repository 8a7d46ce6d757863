plotline_library(read_steps PUBLIC plotline::drive PRIVATE plotline::step_stream)
