find_package(ZLIB REQUIRED)
plotline_test(read_svg ZLIB::ZLIB)
