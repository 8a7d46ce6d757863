plotline_library(place PUBLIC plotline::model plotline::machine)
