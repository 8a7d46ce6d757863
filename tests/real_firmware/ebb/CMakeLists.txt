plotline_library(ebb_rig .)
target_link_libraries(ebb_rig PUBLIC firmware_rig)

add_executable(ebb-rig main.cpp)
target_link_libraries(ebb-rig PRIVATE ebb_rig)
set_target_properties(ebb-rig PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
add_dependencies(rigs ebb-rig)
