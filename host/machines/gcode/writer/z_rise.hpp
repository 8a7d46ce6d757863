// The curve along which a Z axis leaves the height `pen.clear` at the start of a hop, and comes
// back to it at the end. A square corner there would all but stop the controller's planner.
#pragma once

#include <vector>

#include "common/machine/machine.hpp"

namespace plotline::machines::gcode {

/// The corners of the curve that makes a hop of this length quickest: x along the hop, and y above
/// `pen.clear`. It also fits any longer hop of its kind. If `to_top`, it ends at `pen.up` within
/// half of `pen.short_hop`. It is empty if the pen does best to stay level.
[[nodiscard]] std::vector<Point> quickest_z_rise(double length, bool to_top,
                                                 const Machine& machine);

}  // namespace plotline::machines::gcode
