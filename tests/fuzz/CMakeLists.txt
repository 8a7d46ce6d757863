# Each NAME_fuzz.cpp is a libFuzzer target, and a test that replays corpus/NAME.
if(NOT PLOTLINE_FUZZERS)
    return()
endif()

file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_fuzz.cpp)
add_custom_target(fuzzers)
foreach(source IN LISTS sources)
    string(REPLACE "_fuzz.cpp" "" name ${source})
    add_executable(fuzz_${name} ${source})
    add_dependencies(fuzzers fuzz_${name})
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
    target_link_libraries(fuzz_${name} PRIVATE plotline::pipeline plotline::journal
                          plotline::dry_run)
    set_target_properties(fuzz_${name} PROPERTIES
                          RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/fuzzers)
    file(GLOB inputs CONFIGURE_DEPENDS corpus/${name}/*)
    if(NOT inputs)
        message(FATAL_ERROR "${source} has no inputs in corpus/${name}")
    endif()
    add_test(NAME fuzz_${name} COMMAND fuzz_${name} ${inputs})
endforeach()
