# What plotline is built with. `plotline_linked` lists what a user of the library must link too.
find_package(Threads REQUIRED)
find_path(HERSHEY_FONTS_DIR rowmans.jhf PATHS /usr/share /usr/local/share
          PATH_SUFFIXES hershey-fonts REQUIRED)
set(plotline_linked fmt::fmt spdlog::spdlog Threads::Threads tomlplusplus::tomlplusplus)
add_library(plotline_dependencies INTERFACE)

if(WIN32)
    add_subdirectory(packaging/windows/libraries)
    list(APPEND plotline_linked expat freetype harfbuzz png polyclipping zlib
         dwrite mswsock setupapi ws2_32)
    add_compile_definitions(_WIN32_WINNT=0x0A00 WIN32_LEAN_AND_MEAN)

    # Every program gets these.
    enable_language(RC)
    add_library(plotline_startup OBJECT packaging/windows/program.rc
                packaging/windows/startup_windows.cpp)
    set(decoder _ZNKSt7codecvtIwciE5do_inERiPKcS3_RS3_PwS5_RS5_)
    target_compile_definitions(plotline_startup PRIVATE PLOTLINE_PATH_DECODER=__wrap_${decoder})
    add_link_options(LINKER:--wrap=${decoder})
    # As on Linux. The deepest SVG that is allowed does not fit the usual 2 MB.
    add_link_options(LINKER:--stack,8388608)
    link_libraries($<$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>:$<TARGET_OBJECTS:plotline_startup>>
                   winmm)
else()
    foreach(package CLI11 FastFloat fmt Fontconfig Freetype nlohmann_json PNG spdlog tomlplusplus ZLIB)
        find_package(${package} REQUIRED)
    endforeach()
    find_package(Boost 1.74 REQUIRED CONFIG)
    find_package(EXPAT 2.4 REQUIRED)
    find_library(CLIPPER_LIBRARY polyclipping REQUIRED)
    find_library(HARFBUZZ_LIBRARY harfbuzz REQUIRED)
    find_path(HARFBUZZ_INCLUDE_DIR hb.h PATH_SUFFIXES harfbuzz REQUIRED)
    list(APPEND plotline_linked EXPAT::EXPAT Fontconfig::Fontconfig Freetype::Freetype PNG::PNG
         ZLIB::ZLIB ${CLIPPER_LIBRARY} ${HARFBUZZ_LIBRARY})
    if(APPLE)
        list(APPEND plotline_linked iconv)
    endif()
    target_include_directories(plotline_dependencies SYSTEM INTERFACE ${HARFBUZZ_INCLUDE_DIR})
endif()

target_link_libraries(plotline_dependencies INTERFACE ${plotline_linked} Boost::headers CLI11::CLI11
                      FastFloat::fast_float nlohmann_json::nlohmann_json)
target_include_directories(plotline_dependencies INTERFACE ${PROJECT_SOURCE_DIR}
                           ${PROJECT_SOURCE_DIR}/host/include)
target_compile_definitions(plotline_dependencies INTERFACE PLOTLINE_VERSION="${PROJECT_VERSION}")
if(fmt_VERSION VERSION_GREATER_EQUAL 12)
    # Otherwise <fmt/core.h> no longer declares fmt::format.
    target_compile_definitions(plotline_dependencies INTERFACE FMT_DEPRECATED_HEAVY_CORE)
endif()
