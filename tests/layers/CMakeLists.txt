find_program(PYTHON_PROGRAM python3)
if(PYTHON_PROGRAM)
    add_test(NAME layers COMMAND ${PYTHON_PROGRAM} -B ${CMAKE_CURRENT_SOURCE_DIR}/layers_test.py)
endif()
