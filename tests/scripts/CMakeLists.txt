find_program(PYTHON_PROGRAM python3)
if(PYTHON_PROGRAM AND UNIX AND NOT CMAKE_CROSSCOMPILING)
    add_test(NAME scripts COMMAND ${PYTHON_PROGRAM} -B ${CMAKE_CURRENT_SOURCE_DIR}/scripts_test.py
                                  $<TARGET_FILE_DIR:plotline>)
    set_tests_properties(scripts PROPERTIES TIMEOUT 600)
endif()
