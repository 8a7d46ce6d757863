plotline_library(journal PUBLIC plotline::job PRIVATE Threads::Threads)
