find_package(FastFloat REQUIRED)
find_package(ZLIB REQUIRED)
plotline_library(base PUBLIC fmt::fmt
                 PRIVATE $<BUILD_INTERFACE:FastFloat::fast_float> spdlog::spdlog ZLIB::ZLIB)
