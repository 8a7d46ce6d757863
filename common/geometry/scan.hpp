// Where evenly spaced parallel lines lie inside an area.
#pragma once

#include <span>
#include <vector>

#include "common/geometry/segment.hpp"

namespace plotline {

/// Part of one line, where X runs along the lines and Y across them.
struct ScanSpan {
    double y, left, right;
};

/// What lies inside the closed rings of `edges`, by the even-odd rule, once `to_rows` has mapped
/// them. The lines are at Y = (n + ½) `spacing`. The spans come row by row, from left to right.
[[nodiscard]] std::vector<ScanSpan> scan(std::span<const Line> edges, const Affine& to_rows,
                                         double spacing);

}  // namespace plotline
