// Cuts a line into its dashes.
#pragma once

#include <vector>

#include "host/model/drawing.hpp"

namespace plotline {

struct Dash {
    Contour contour;
    Point heading{1, 0};  ///< Of the path there, for a dash that has no length to show it.
};

/// The parts of `contour` that are drawn: all of it, unless the style has dashes. They are in the
/// style's own units, where a pen would be round.
[[nodiscard]] std::vector<Dash> dashes_of(Contour contour, const LineStyle& style);

}  // namespace plotline
