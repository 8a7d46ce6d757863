// Chooses the order and direction in which one pen draws its strokes.
#pragma once

#include "common/geometry/path.hpp"
#include "host/toolpath/route/tour_search.hpp"

namespace plotline::route {

struct OrderOptions {
    Point from, to;          ///< Where the pen is before the first stroke, and goes after the last.
    bool move_seams = true;  ///< A closed stroke may start anywhere on its loop.
    bool thorough = false;
};

/// Minimises pen-up time, not distance. The ink is unchanged.
[[nodiscard]] std::vector<Path> order(std::vector<Path> strokes, const Rules& rules,
                                      const OrderOptions& options,
                                      const std::function<void(double)>& progress);

}  // namespace plotline::route
