plotline_library(job PUBLIC plotline::drive PRIVATE plotline::stepping)
