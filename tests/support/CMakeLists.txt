plotline_library(test_support .)
target_link_libraries(test_support PUBLIC plotline_library plotline_dependencies doctest::doctest)
target_compile_definitions(test_support PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
target_compile_definitions(tests_support PRIVATE DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
set_source_files_properties(places.cpp PROPERTIES COMPILE_DEFINITIONS
    "SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";BIN_DIR=\"${PROJECT_BINARY_DIR}/bin\"")
if(PLOTLINE_FUZZERS)
    target_compile_definitions(tests_support PRIVATE PLOTLINE_SAMPLE_SWEEPS)
endif()
