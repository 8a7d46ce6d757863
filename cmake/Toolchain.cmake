# Language level, warnings and build accelerators.
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(PLOTLINE_OPTIMISATION -O2 CACHE STRING "How hard a release build optimises")
set(CMAKE_CXX_FLAGS_RELEASE ${PLOTLINE_OPTIMISATION})

# Fused multiply-adds would make the output depend on the processor.
add_compile_options(-ffp-contract=off)
# Nothing reads errno after a square root, which can then be one instruction.
add_compile_options(-fno-math-errno)
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
                    -Wno-missing-field-initializers -Wnon-virtual-dtor)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # GCC 12 reports these falsely inside std::string, std::optional and std::variant.
    add_compile_options(-Wno-restrict -Wno-maybe-uninitialized -Wno-array-bounds
                        -Wno-stringop-overread -Wno-stringop-overflow)
endif()
if(PLOTLINE_WERROR)
    add_compile_options(-Werror)
endif()

find_program(CCACHE_PROGRAM ccache)
if(CCACHE_PROGRAM AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    set(CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE_PROGRAM})
endif()
if(CMAKE_CXX_COMPILER_LAUNCHER)
    # A cache saves more than precompiled headers do, and they would defeat it.
    set(CMAKE_DISABLE_PRECOMPILE_HEADERS ON)
endif()

if(APPLE)
    include(${CMAKE_CURRENT_LIST_DIR}/Macos.cmake)
endif()
