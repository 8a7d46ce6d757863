# find_package(plotline) defines the target plotline::plotline.
include(CMakeFindDependencyMacro)
foreach(plotline_needs EXPAT fmt Fontconfig Freetype nlohmann_json PNG spdlog Threads
        tomlplusplus ZLIB)
    find_dependency(${plotline_needs})
endforeach()
include(${CMAKE_CURRENT_LIST_DIR}/plotline-targets.cmake)
