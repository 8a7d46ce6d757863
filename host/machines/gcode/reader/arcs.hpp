// Makes exact arcs of G2 and G3, whose printed ends never lie quite on one circle.
#pragma once

#include <optional>
#include <vector>

#include "common/geometry/segment.hpp"

namespace plotline::machines::gcode {

/// For the R form, where a negative radius asks for the longer way round. Nothing if the ends are
/// the same, or further apart than rounding explains.
[[nodiscard]] std::optional<Point> centre_for_radius(Point from, Point to, double radius,
                                                     bool clockwise);

/// One piece, or two for more than half a turn. Ends that are the same mean a full circle. Empty
/// if their distances from the centre differ by more than rounding explains.
[[nodiscard]] std::vector<Segment> arcs_between(Point from, Point to, Point centre, bool clockwise);

}  // namespace plotline::machines::gcode
