add_custom_target(rigs)

find_program(PYTHON_PROGRAM python3)
if(NOT PYTHON_PROGRAM)
    message(STATUS "The contract on real firmware needs python3")
    return()
endif()
set(contract ${PYTHON_PROGRAM} -B ${CMAKE_CURRENT_SOURCE_DIR}/contract.py
             --build ${PROJECT_BINARY_DIR})

add_test(NAME firmware_judge COMMAND ${PYTHON_PROGRAM} -B ${CMAKE_CURRENT_SOURCE_DIR}/judge_test.py)

# The images that PLOTLINE_FIRMWARE names.
add_test(NAME real_firmware COMMAND ${contract})
set_tests_properties(real_firmware PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 3600 RUN_SERIAL ON)

find_library(SIMAVR_LIBRARY simavr)
if(TARGET plotline-uno AND SIMAVR_LIBRARY)
    add_test(NAME uno_contract
             COMMAND ${contract} --image ${PROJECT_BINARY_DIR}/bin/plotline-uno.elf
                     --machine plotline-uno --area 30 --commands 8 --untimed
                     --checks jog home stop manual plot pause button kill)
endif()
