plotline_library(journal PUBLIC plotline::job PRIVATE plotline::platform Threads::Threads)
