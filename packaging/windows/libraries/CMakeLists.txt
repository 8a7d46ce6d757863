# plotline's libraries for Windows, under the names that find_package gives them elsewhere.
# Those that must be compiled come from ../fetch-sources.sh; the rest are this system's headers.
enable_language(C)
set(sources ${PLOTLINE_LIBRARY_SOURCES})
set(include ${CMAKE_CURRENT_BINARY_DIR}/include)
set_directory_properties(PROPERTIES COMPILE_OPTIONS "-w;-ffp-contract=off")
set(CMAKE_UNITY_BUILD OFF)
set(CMAKE_C_COMPILER_LAUNCHER ${CMAKE_CXX_COMPILER_LAUNCHER})
set(CMAKE_C_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE} -DNDEBUG")

# Links keep the rest of /usr/include, which is Linux's, out of sight.
file(MAKE_DIRECTORY ${include})
foreach(folder boost CLI doctest fast_float nlohmann spdlog toml++)
    file(CREATE_LINK /usr/include/${folder} ${include}/${folder} SYMBOLIC)
endforeach()
file(CREATE_LINK ${sources}/libpolyclipping/cpp ${include}/polyclipping SYMBOLIC)
foreach(name Boost::headers CLI11::CLI11 doctest::doctest FastFloat::fast_float
        nlohmann_json::nlohmann_json spdlog::spdlog)
    add_library(${name} INTERFACE IMPORTED GLOBAL)
    target_include_directories(${name} INTERFACE ${include})
endforeach()
target_compile_definitions(spdlog::spdlog INTERFACE SPDLOG_FMT_EXTERNAL)

# compiled(NAME FOLDER HEADERS pattern...)
function(compiled name folder headers)
    list(TRANSFORM ARGN PREPEND ${sources}/${folder}/)
    file(GLOB files ${ARGN})
    list(FILTER files EXCLUDE REGEX "/pngtest\\.c$")
    add_library(${name} STATIC ${files})
    target_include_directories(${name} SYSTEM PUBLIC ${sources}/${folder}/${headers} ${include})
endfunction()

compiled(fmt fmtlib include src/format.cc)
add_library(fmt::fmt ALIAS fmt)

file(CONFIGURE OUTPUT toml.cpp CONTENT "#define TOML_IMPLEMENTATION\n#include <toml++/toml.h>\n")
add_library(toml STATIC ${CMAKE_CURRENT_BINARY_DIR}/toml.cpp)
target_include_directories(toml SYSTEM PUBLIC ${include})
target_compile_definitions(toml PUBLIC TOML_HEADER_ONLY=0)
add_library(tomlplusplus::tomlplusplus ALIAS toml)

compiled(zlib zlib . *.c)

configure_file(${sources}/libpng1.6/scripts/pnglibconf.h.prebuilt ${include}/pnglibconf.h COPYONLY)
compiled(png libpng1.6 . png*.c)
target_link_libraries(png PUBLIC zlib)

compiled(polyclipping libpolyclipping cpp cpp/clipper.cpp)

# It only shapes: FreeType gives the outlines.
compiled(harfbuzz harfbuzz src src/harfbuzz.cc)
target_compile_definitions(harfbuzz PRIVATE NDEBUG HB_NO_BITMAP HB_NO_BUFFER_SERIALIZE HB_NO_CFF
                           HB_NO_COLOR HB_NO_DRAW HB_NO_MATH HB_NO_META HB_NO_PAINT HB_NO_STYLE)
target_compile_options(harfbuzz PRIVATE -O1 -fno-exceptions -fno-rtti)

set(CMAKE_POLICY_DEFAULT_CMP0077 NEW)
foreach(library BROTLI BZIP2 HARFBUZZ PNG ZLIB)
    set(FT_DISABLE_${library} ON)
endforeach()
set(SKIP_INSTALL_ALL ON)
add_subdirectory(${sources}/freetype freetype EXCLUDE_FROM_ALL)

foreach(part BUILD_DOCS BUILD_EXAMPLES BUILD_PKGCONFIG BUILD_TESTS BUILD_TOOLS ENABLE_INSTALL
        SHARED_LIBS)
    set(EXPAT_${part} OFF CACHE BOOL "")
endforeach()
add_subdirectory(${sources}/expat/expat expat EXCLUDE_FROM_ALL)
target_compile_definitions(expat INTERFACE XML_STATIC)

foreach(library expat freetype)
    set_target_properties(${library} PROPERTIES INTERFACE_SYSTEM_INCLUDE_DIRECTORIES
                          $<TARGET_PROPERTY:${library},INTERFACE_INCLUDE_DIRECTORIES>)
endforeach()
