find_package(doctest REQUIRED)

add_library(doctest_main OBJECT support/main.cpp)
target_link_libraries(doctest_main PUBLIC doctest::doctest)
target_compile_options(doctest_main PRIVATE -O0)

# plotline_test(NAME [HOT] target...) makes the sources in this folder the suite test_NAME.
# HOT is for a suite whose own loops must be optimised; the rest compile faster without.
function(plotline_test name)
    cmake_parse_arguments(ARG HOT "" "" ${ARGN})
    file(GLOB sources CONFIGURE_DEPENDS *.cpp)
    add_executable(test_${name} ${sources})
    target_link_libraries(test_${name} PRIVATE doctest_main test_support
                          ${ARG_UNPARSED_ARGUMENTS})
    if(NOT ARG_HOT)
        target_compile_options(test_${name} PRIVATE -O0)
    endif()
    set_target_properties(test_${name} PROPERTIES
                          RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
    add_test(NAME ${name} COMMAND test_${name})
endfunction()

plotline_add_folders()
