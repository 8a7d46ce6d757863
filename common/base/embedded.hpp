// Files that the build compiles into a program, with plotline_embed() in CMake.
#pragma once

#include <span>
#include <string_view>

namespace plotline {

struct EmbeddedFile {
    std::string_view name;
    std::string_view bytes;
};

}  // namespace plotline
