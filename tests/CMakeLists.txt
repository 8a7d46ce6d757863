if(NOT TARGET doctest::doctest)
    find_package(doctest REQUIRED)
endif()

add_library(doctest_main OBJECT support/main.cpp)
target_link_libraries(doctest_main PUBLIC doctest::doctest)
target_compile_options(doctest_main PRIVATE -O0)

# plotline_test(NAME [HOT] target...) makes the sources in this folder the suite test_NAME.
# HOT is for a suite whose own loops must be optimised; the rest compile faster without.
function(plotline_test name)
    cmake_parse_arguments(ARG HOT "" "" ${ARGN})
    file(GLOB sources CONFIGURE_DEPENDS *.cpp)
    list(FILTER sources EXCLUDE REGEX "_(${plotline_other_systems})_test\\.cpp$")
    add_executable(test_${name} ${sources})
    target_link_libraries(test_${name} PRIVATE doctest_main test_support
                          ${ARG_UNPARSED_ARGUMENTS})
    if(ARG_HOT)
        plotline_compile(test_${name})
    else()
        plotline_compile(test_${name} QUICKLY)
    endif()
    set_target_properties(test_${name} PROPERTIES
                          RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
    add_test(NAME ${name} COMMAND test_${name})
endfunction()

if(WIN32)
    # These start programs or use pseudo-terminals. windows/installed.py stands in for them.
    set(plotline_skipped_folders
        "^(bench|browser|end_to_end|firmware-sim/uno|fuzz|host/apps|host/link|package|real_firmware)")
endif()
plotline_add_folders()
