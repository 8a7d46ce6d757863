// Sheet sizes.
#pragma once

#include <span>
#include <string_view>

#include "common/geometry/point.hpp"

namespace plotline::place {

struct Paper {
    std::string_view name;
    Point size;  ///< Upright.
};

/// The A series from the largest down, then the American sizes.
[[nodiscard]] std::span<const Paper> named_papers();

/// From a name, or from such as "100x80mm" and "8.5in x 11in". Throws UsageError.
[[nodiscard]] Point parse_paper(std::string_view text);

}  // namespace plotline::place
