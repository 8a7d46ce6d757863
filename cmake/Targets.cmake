# Every folder is one target, made of the sources in it, that links only what it may use.

# plotline_library(NAME [PUBLIC target...] [PRIVATE target...]) defines plotline::NAME.
function(plotline_library name)
    cmake_parse_arguments(ARG "" "" "PUBLIC;PRIVATE" ${ARGN})
    file(GLOB sources CONFIGURE_DEPENDS *.cpp)
    list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
    set(target plotline_${name})
    if(sources)
        add_library(${target} STATIC ${sources})
        target_link_libraries(${target} PRIVATE ${ARG_PRIVATE})
        set(scope PUBLIC)
    else()
        add_library(${target} INTERFACE)
        set(scope INTERFACE)
    endif()
    add_library(plotline::${name} ALIAS ${target})
    set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
    target_link_libraries(${target} ${scope} ${ARG_PUBLIC})
    target_include_directories(${target} ${scope} $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
endfunction()

# For code that is slow to compile and has no need to be fast: the sanitizers' build leaves it
# unoptimised.
function(plotline_glue target)
    if(PLOTLINE_FUZZERS OR PLOTLINE_QUICK_GLUE)
        target_compile_options(${target} PRIVATE -O0)
    endif()
endfunction()

# Adds every folder below this one that has a CMakeLists.txt, parents first.
function(plotline_add_folders)
    file(GLOB_RECURSE lists CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CMakeLists.txt)
    foreach(list IN LISTS lists)
        cmake_path(GET list PARENT_PATH folder)
        if(folder AND NOT folder MATCHES "node_modules|^data/")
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
