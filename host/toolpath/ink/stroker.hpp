// The outline of the area that a stroke paints.
#pragma once

#include "host/model/dashes.hpp"
#include "host/toolpath/ink/polygons.hpp"

namespace plotline::ink {

/// Rings that may cross, to be filled by the nonzero rule, with the style's dashes, caps and joins.
/// `width` is in the style's units, `precision` is not.
[[nodiscard]] std::vector<Ring> stroke_rings(std::span<const Contour> contours, double width,
                                             const LineStyle& style, double precision);

}  // namespace plotline::ink
