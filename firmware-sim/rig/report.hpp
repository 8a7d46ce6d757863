// What a simulated pen did.
#pragma once

#include <string>
#include <vector>

#include "common/geometry/point.hpp"

namespace plotline::sim {

struct Report {
    double seconds = 0;  ///< From the first movement, of the pen or the carriage, to the last.
    double draw_mm = 0;
    double travel_mm = 0;
    std::size_t lifts = 0;
    std::size_t underruns = 0;
    Box ink_bounds;
    std::vector<std::string> breaches;  ///< The limits that were exceeded: the first of each kind.
};

/// A few lines for people.
[[nodiscard]] std::string describe(const Report& report);

}  // namespace plotline::sim
