# find_package(plotline) defines the target plotline::plotline.
include(CMakeFindDependencyMacro)
foreach(plotline_needs EXPAT fmt Fontconfig Freetype nlohmann_json PNG spdlog Threads
        tomlplusplus ZLIB)
    find_dependency(${plotline_needs})
endforeach()
include(${CMAKE_CURRENT_LIST_DIR}/plotline-targets.cmake)

# The first release had a target for each folder.
foreach(plotline_part geometry pipeline stepping)
    if(NOT TARGET plotline::${plotline_part})
        add_library(plotline::${plotline_part} INTERFACE IMPORTED)
        target_link_libraries(plotline::${plotline_part} INTERFACE plotline::plotline)
    endif()
endforeach()
