find_package(ZLIB REQUIRED)
plotline_test(read_svg plotline::read_svg plotline::ink ZLIB::ZLIB)
