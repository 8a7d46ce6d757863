plotline_library(route PUBLIC plotline::model plotline::machine)
