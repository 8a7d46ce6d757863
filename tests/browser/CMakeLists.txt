# `./run test` installs what this needs. The sanitizers' run has the API's own suite instead.
find_program(NODE_PROGRAM node)
if(NODE_PROGRAM AND IS_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/node_modules AND NOT PLOTLINE_FUZZERS)
    file(GLOB scripts CONFIGURE_DEPENDS *.test.js)
    foreach(script IN LISTS scripts)
        get_filename_component(name ${script} NAME_WE)
        add_test(NAME browser_${name} COMMAND ${NODE_PROGRAM} --test ${script})
        set_tests_properties(browser_${name} PROPERTIES ENVIRONMENT PLOTLINE=$<TARGET_FILE:plotline>
                                                        RESOURCE_LOCK chromium)
    endforeach()
endif()
