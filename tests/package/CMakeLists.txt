# Another project could not link libraries that were built for the sanitizers.
if(NOT PLOTLINE_FUZZERS)
    add_test(NAME package COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/install_test.sh ${PROJECT_BINARY_DIR})
endif()
