plotline_library(job PUBLIC plotline::drive)
