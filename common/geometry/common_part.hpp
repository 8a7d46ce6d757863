// Where two boxes overlap.
#pragma once

#include <algorithm>

#include "common/geometry/point.hpp"

namespace plotline {

/// Empty if they do not touch.
[[nodiscard]] constexpr Box common_part(const Box& a, const Box& b) {
    const Box part{{std::max(a.min.x, b.min.x), std::max(a.min.y, b.min.y)},
                   {std::min(a.max.x, b.max.x), std::min(a.max.y, b.max.y)}};
    return part.empty() ? Box{} : part;
}

}  // namespace plotline
