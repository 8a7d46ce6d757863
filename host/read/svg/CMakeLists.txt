find_package(EXPAT 2.4 REQUIRED)
find_package(ZLIB REQUIRED)
plotline_library(read_svg PUBLIC plotline::model PRIVATE plotline::font EXPAT::EXPAT ZLIB::ZLIB)
