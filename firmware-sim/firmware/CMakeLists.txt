# The same sources run on the Uno: C++14 with C's headers, and no heap, exceptions or floats.
plotline_library(firmware PUBLIC plotline::protocol)
set_target_properties(plotline_firmware PROPERTIES CXX_STANDARD 14)
target_compile_options(plotline_firmware PRIVATE -fno-exceptions)
