add_executable(bench_stepping stepping_bench.cpp)
target_link_libraries(bench_stepping PRIVATE plotline_library)
set_target_properties(bench_stepping PROPERTIES
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
