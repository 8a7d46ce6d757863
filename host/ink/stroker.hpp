// The area that a stroke paints.
#pragma once

#include "host/ink/polygons.hpp"

namespace plotline::ink {

/// With the style's dashes, caps and joins. `width` is in the style's units, `precision` is not.
[[nodiscard]] Polygons stroked_area(std::span<const Contour> contours, double width,
                                    const LineStyle& style, double precision);

}  // namespace plotline::ink
