# A library is made of whole folders, so a new file or folder needs no line here.

# A file whose name ends in that of another system is left out. "posix" is Linux and macOS.
if(WIN32)
    set(plotline_other_systems "linux|macos|posix")
elseif(APPLE)
    set(plotline_other_systems "linux|windows")
else()
    set(plotline_other_systems "macos|windows")
endif()

# Where the tests spend their time. PLOTLINE_QUICK_GLUE leaves the rest unoptimised.
set(plotline_hot_folders
    "common/(geometry|picture|protocol|stepping)|firmware-sim/(firmware|rig)|host/(motion|toolpath/route)")

file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/nothing.cpp CONTENT "")

# plotline_library(TARGET folder...) compiles each folder, and each below it, as a unit of its own.
function(plotline_library target)
    add_library(${target} STATIC)
    target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>
                               $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/host/include>)
    list(TRANSFORM ARGN APPEND /*.cpp)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${ARGN})
    list(FILTER sources EXCLUDE REGEX "/main\\.cpp$|_test\\.cpp$")
    list(FILTER sources EXCLUDE REGEX "_(${plotline_other_systems})\\.cpp$")
    foreach(source IN LISTS sources)
        cmake_path(GET source PARENT_PATH folder)
        string(MAKE_C_IDENTIFIER ${folder} unit)
        if(NOT TARGET ${unit})
            add_library(${unit} OBJECT)
            target_link_libraries(${unit} PRIVATE plotline_dependencies)
            target_sources(${target} PRIVATE $<TARGET_OBJECTS:${unit}>)
            if(PLOTLINE_QUICK_GLUE AND NOT folder MATCHES "^(${plotline_hot_folders})")
                plotline_compile(${unit} QUICKLY)
            else()
                plotline_compile(${unit})
            endif()
        endif()
        target_sources(${unit} PRIVATE ${PROJECT_SOURCE_DIR}/${source})
    endforeach()
endfunction()

# plotline_compile(TARGET [QUICKLY]) gives TARGET the standard headers ready compiled.
# QUICKLY leaves it unoptimised, which takes another copy of them.
function(plotline_compile target)
    set(headers plotline_headers${ARGN})
    if(NOT TARGET ${headers})
        add_library(${headers} OBJECT EXCLUDE_FROM_ALL ${PROJECT_BINARY_DIR}/nothing.cpp)
        target_precompile_headers(${headers} PRIVATE ${PROJECT_SOURCE_DIR}/cmake/standard_headers.hpp)
    endif()
    if(ARGN STREQUAL QUICKLY)
        target_compile_options(${headers} PRIVATE -O0)
        target_compile_options(${target} PRIVATE -O0)
    endif()
    if(NOT CMAKE_DISABLE_PRECOMPILE_HEADERS)
        target_precompile_headers(${target} REUSE_FROM ${headers})
    endif()
endfunction()

# Adds every folder below this one that has a CMakeLists.txt, parents first.
function(plotline_add_folders)
    file(GLOB_RECURSE lists CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CMakeLists.txt)
    if(plotline_skipped_folders)
        list(FILTER lists EXCLUDE REGEX ${plotline_skipped_folders})
    endif()
    foreach(list IN LISTS lists)
        cmake_path(GET list PARENT_PATH folder)
        if(folder AND NOT folder MATCHES "node_modules|^data/|^package/")
            add_subdirectory(${folder})
        endif()
    endforeach()
endfunction()

# plotline_embed(TARGET FUNCTION file...) compiles files into TARGET. The target declares
# `std::span<const EmbeddedFile> FUNCTION();` (see common/base/embedded.hpp).
function(plotline_embed target function)
    string(MAKE_C_IDENTIFIER ${function} stem)
    set(output ${CMAKE_CURRENT_BINARY_DIR}/${stem}.cpp)
    set(script ${PROJECT_SOURCE_DIR}/cmake/Embed.cmake)
    add_custom_command(
        OUTPUT ${output}
        COMMAND ${CMAKE_COMMAND} -DFUNCTION=${function} -DOUTPUT=${output} "-DFILES=${ARGN}"
                -P ${script}
        DEPENDS ${ARGN} ${script}
        VERBATIM)
    target_sources(${target} PRIVATE ${output})
    set_source_files_properties(${output} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                                COMPILE_OPTIONS -Wno-overlength-strings)
endfunction()
