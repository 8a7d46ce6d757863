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
include(cmake/Dependencies.cmake)

plotline_library(plotline_library common firmware-sim/dialects firmware-sim/firmware
                 firmware-sim/rig host/import host/job host/link host/machines host/model
                 host/motion host/pipeline host/toolpath)
add_library(plotline::plotline ALIAS plotline_library)
set_target_properties(plotline_library PROPERTIES EXPORT_NAME plotline OUTPUT_NAME plotline)
target_link_libraries(plotline_library PRIVATE ${plotline_linked} PUBLIC nlohmann_json::nlohmann_json)
target_compile_features(plotline_library PUBLIC cxx_std_20)
# The kernel's termios2 cannot share a translation unit with the C library's termios.
set_source_files_properties(host/link/line_settings_linux.cpp PROPERTIES
                            SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)

file(GLOB profiles CONFIGURE_DEPENDS configs/*.toml)
plotline_embed(plotline_library plotline::built_in_profiles ${profiles})
set(faces rowmans rowmand timesr timesrb timesi timesib scripts gothiceng greeks)
list(TRANSFORM faces REPLACE ".+" "${HERSHEY_FONTS_DIR}/\\0.jhf")
plotline_embed(plotline_library plotline::lettering::hershey_files ${faces})

plotline_library(plotline_apps host/apps)
target_link_libraries(plotline_apps PUBLIC plotline_library)
file(GLOB page CONFIGURE_DEPENDS host/apps/web/page/*)
plotline_embed(plotline_apps plotline::web::page_files ${page})
file(GLOB extension CONFIGURE_DEPENDS packaging/inkscape/*.inx packaging/inkscape/*.py)
plotline_embed(plotline_apps plotline::cli::inkscape_files ${extension})
add_executable(plotline host/apps/cli/main.cpp)
target_link_libraries(plotline PRIVATE plotline_apps plotline_dependencies)

plotline_library(plotline_sim_server firmware-sim/server)
target_link_libraries(plotline_sim_server PUBLIC plotline_library)
add_executable(plotline-sim firmware-sim/server/main.cpp)
target_link_libraries(plotline-sim PRIVATE plotline_sim_server plotline_dependencies)
if(PLOTLINE_QUICK_GLUE)
    plotline_compile(plotline-sim QUICKLY)
endif()

add_subdirectory(firmware-sim/uno)
if(WIN32)
    add_subdirectory(packaging/windows)
else()
    add_subdirectory(packaging)
endif()

if(PLOTLINE_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
