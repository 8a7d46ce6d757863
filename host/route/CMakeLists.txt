find_package(Threads REQUIRED)
plotline_library(route PUBLIC plotline::model plotline::machine PRIVATE Threads::Threads)
