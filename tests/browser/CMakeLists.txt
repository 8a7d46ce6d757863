# `./run test` installs what this needs. The sanitizers' run has the API's own suite instead.
find_program(NODE_PROGRAM node)
if(NODE_PROGRAM AND IS_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/node_modules AND NOT PLOTLINE_FUZZERS)
    add_test(NAME browser COMMAND ${NODE_PROGRAM} --test ${CMAKE_CURRENT_SOURCE_DIR}/page.test.js)
    set_tests_properties(browser PROPERTIES ENVIRONMENT PLOTLINE=$<TARGET_FILE:plotline>)
endif()
