cmake_minimum_required(VERSION 3.22)
project(plotline VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Pen-plotter controller and G-code generator")

option(PLOTLINE_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(PLOTLINE_WERROR "Treat compiler warnings as errors" OFF)
option(PLOTLINE_FUZZERS "Build the fuzz targets; needs clang" OFF)
option(PLOTLINE_QUICK_GLUE "Leave unoptimised the code that need not be fast" OFF)

include(GNUInstallDirs)
include(cmake/Toolchain.cmake)
include(cmake/Targets.cmake)

find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(spdlog REQUIRED)

add_subdirectory(common)
add_subdirectory(firmware-sim)
add_subdirectory(host)
add_subdirectory(packaging)

if(PLOTLINE_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
