find_package(ZLIB REQUIRED)
plotline_test(firmware plotline::firmware ZLIB::ZLIB)
