# What plotline is built with. `plotline_linked` lists what a user of the library must link too.
foreach(package CLI11 FastFloat fmt Fontconfig Freetype nlohmann_json PNG spdlog Threads
        tomlplusplus ZLIB)
    find_package(${package} REQUIRED)
endforeach()
find_package(Boost 1.74 REQUIRED CONFIG)
find_package(EXPAT 2.4 REQUIRED)
find_library(CLIPPER_LIBRARY polyclipping REQUIRED)
find_library(HARFBUZZ_LIBRARY harfbuzz REQUIRED)
find_path(HARFBUZZ_INCLUDE_DIR hb.h PATH_SUFFIXES harfbuzz REQUIRED)
find_path(HERSHEY_FONTS_DIR rowmans.jhf PATHS /usr/share /usr/local/share
          PATH_SUFFIXES hershey-fonts REQUIRED)

set(plotline_linked EXPAT::EXPAT fmt::fmt Fontconfig::Fontconfig Freetype::Freetype PNG::PNG
    spdlog::spdlog Threads::Threads tomlplusplus::tomlplusplus ZLIB::ZLIB ${CLIPPER_LIBRARY}
    ${HARFBUZZ_LIBRARY})

add_library(plotline_dependencies INTERFACE)
target_link_libraries(plotline_dependencies INTERFACE ${plotline_linked} Boost::headers CLI11::CLI11
                      FastFloat::fast_float nlohmann_json::nlohmann_json)
target_include_directories(plotline_dependencies INTERFACE ${PROJECT_SOURCE_DIR}
                           ${PROJECT_SOURCE_DIR}/host/include)
target_include_directories(plotline_dependencies SYSTEM INTERFACE ${HARFBUZZ_INCLUDE_DIR})
target_compile_definitions(plotline_dependencies INTERFACE PLOTLINE_VERSION="${PROJECT_VERSION}")
if(fmt_VERSION VERSION_GREATER_EQUAL 12)
    # Otherwise <fmt/core.h> no longer declares fmt::format.
    target_compile_definitions(plotline_dependencies INTERFACE FMT_DEPRECATED_HEAVY_CORE)
endif()
