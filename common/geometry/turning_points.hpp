// Where a curve reverses along an axis.
#pragma once

#include <vector>

#include "common/geometry/segment.hpp"

namespace plotline {

/// The parameters, in order and between the ends, at which X or Y stops growing or shrinking.
[[nodiscard]] std::vector<double> turning_points(const Segment& segment);

}  // namespace plotline
