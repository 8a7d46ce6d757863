find_package(ZLIB REQUIRED)
plotline_test(firmware ZLIB::ZLIB)
