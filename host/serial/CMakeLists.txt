find_package(Boost 1.74 REQUIRED CONFIG)
plotline_library(serial PUBLIC plotline::drive
                 PRIVATE plotline::platform $<BUILD_INTERFACE:Boost::headers> Threads::Threads)

# The kernel's termios2 cannot share a translation unit with the C library's termios.
set_source_files_properties(line_settings_linux.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
plotline_glue(plotline_serial)
