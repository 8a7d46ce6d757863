// A stroke's dashes, and the outline of the area that it paints.
#pragma once

#include "host/model/drawing.hpp"
#include "host/toolpath/ink/polygons.hpp"

namespace plotline::ink {

struct Dash {
    Contour contour;
    Point heading{1, 0};  ///< Of the path there, for a dash that has no length to show it.
};

/// The parts of `contour` that are drawn: all of it, unless the style has dashes. They are in the
/// style's own units, where a pen would be round.
[[nodiscard]] std::vector<Dash> dashes_of(Contour contour, const LineStyle& style);

/// Rings that may cross, to be filled by the nonzero rule, with the style's dashes, caps and joins.
/// `width` is in the style's units, `precision` is not.
[[nodiscard]] std::vector<Ring> stroke_rings(std::span<const Contour> contours, double width,
                                             const LineStyle& style, double precision);

}  // namespace plotline::ink
