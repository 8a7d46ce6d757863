plotline_library(drive_step PUBLIC plotline::drive PRIVATE plotline::step_stream)
