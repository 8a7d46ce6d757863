# The Uno's image is made by a compiler of its own, from the sources that the simulator runs.
find_program(AVR_CXX avr-g++)
find_program(AVR_OBJCOPY avr-objcopy)
if(NOT AVR_CXX OR NOT AVR_OBJCOPY)
    message(STATUS "avr-g++ was not found, so plotline-uno.hex will not be built")
    return()
endif()

file(GLOB files CONFIGURE_DEPENDS board.cpp ../firmware/*.?pp
     ${PROJECT_SOURCE_DIR}/common/protocol/*.?pp)
set(sources ${files})
list(FILTER sources INCLUDE REGEX "\\.cpp$")

set(image ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/plotline-uno)
add_custom_command(
    OUTPUT ${image}.elf ${image}.hex
    COMMAND ${AVR_CXX} -mmcu=atmega328p -std=c++14 -O2 -flto -mrelax -fno-exceptions
            -fno-threadsafe-statics -Wall -Wextra -Wno-missing-field-initializers
            $<$<BOOL:${PLOTLINE_WERROR}>:-Werror> -I${PROJECT_SOURCE_DIR} ${sources} -o ${image}.elf
    COMMAND ${AVR_OBJCOPY} -O ihex -j .text -j .data ${image}.elf ${image}.hex
    DEPENDS ${files}
    COMMENT "Building the Uno's firmware"
    COMMAND_EXPAND_LISTS VERBATIM)
add_custom_target(plotline-uno ALL DEPENDS ${image}.elf)
