# `./run inkscape` runs the rest, which needs Inkscape itself.
find_program(PYTHON_PROGRAM python3)
if(PYTHON_PROGRAM AND NOT WIN32)
    add_test(NAME inkscape COMMAND ${PYTHON_PROGRAM} -B ${CMAKE_CURRENT_SOURCE_DIR}/extension_test.py
                                   $<TARGET_FILE:plotline> CalledAsInkscapeWould)
endif()
