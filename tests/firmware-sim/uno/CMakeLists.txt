find_library(SIMAVR_LIBRARY simavr)
if(NOT TARGET plotline-uno OR NOT SIMAVR_LIBRARY)
    message(STATUS "The Uno's tests need avr-g++ and libsimavr")
    return()
endif()
plotline_test(uno HOT
              plotline_sim_server avr_rig)
add_dependencies(test_uno plotline-uno plotline)
