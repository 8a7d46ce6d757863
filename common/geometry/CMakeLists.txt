plotline_library(geometry PUBLIC plotline::base)
