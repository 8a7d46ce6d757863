find_package(FastFloat REQUIRED)
plotline_library(base PUBLIC fmt::fmt PRIVATE $<BUILD_INTERFACE:FastFloat::fast_float>)
