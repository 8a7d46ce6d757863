# Another project could not link libraries that were built for the sanitizers.
if(NOT PLOTLINE_FUZZERS)
    add_test(NAME package COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/install_test.sh ${PROJECT_BINARY_DIR})
endif()
if(CMAKE_SYSTEM_NAME STREQUAL Linux AND NOT PLOTLINE_FUZZERS)
    add_test(NAME service COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/service_test.sh ${PROJECT_BINARY_DIR})
    # Each install writes the build's manifest.
    set_tests_properties(package service PROPERTIES RESOURCE_LOCK install)
endif()
