# What a build on macOS needs besides. tools/homebrew.sh says where the libraries come from.
include(CheckCXXSourceCompiles)
check_cxx_source_compiles("#include <thread>\nint main() { std::jthread idle; }" PLOTLINE_HAS_JTHREAD)
if(NOT PLOTLINE_HAS_JTHREAD)
    unset(PLOTLINE_HAS_JTHREAD CACHE)
    message(FATAL_ERROR "This compiler has no std::jthread. Install the Command Line Tools for "
                        "Xcode 26 or later, with Software Update.")
endif()

# Some frameworks hold old copies of libpng and FreeType.
set(CMAKE_FIND_FRAMEWORK LAST)

find_path(CLIPPER_INCLUDE_DIR polyclipping/clipper.hpp REQUIRED)
include_directories(SYSTEM ${CLIPPER_INCLUDE_DIR})
