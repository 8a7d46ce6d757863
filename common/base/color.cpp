#include "common/base/color.hpp"

#include <fmt/core.h>

namespace plotline {

std::string to_hex(Color color) {
    return fmt::format("#{:02x}{:02x}{:02x}", color.red, color.green, color.blue);
}

}  // namespace plotline
