plotline_library(write_steps PUBLIC plotline::model plotline::machine PRIVATE plotline::step_stream)
