plotline_library(drive_ebb PUBLIC plotline::drive plotline::motion PRIVATE plotline::stepping)
