find_package(ZLIB REQUIRED)
plotline_library(journal PUBLIC plotline::job PRIVATE ZLIB::ZLIB Threads::Threads)
