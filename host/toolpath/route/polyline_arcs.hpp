// Arcs in place of a polyline's corners, so that the machine keeps its speed.
#pragma once

#include "host/toolpath/route/costs.hpp"
#include "host/toolpath/route/polyline.hpp"

namespace plotline::route {

/// Appends arcs that join smoothly, and lines where those reach as far. `kept` is what
/// `keep_vertices` gave for the polyline, which has no sharp corners. Nothing leaves `limit`.
void fit_arcs(const Polyline& polyline, std::span<const Index> kept, const Box& limit,
              std::vector<Segment>& segments);

/// Appends the lines between the `kept` vertices, which have used up a share of the slack. The rest
/// goes into rounding those gentle corners at which the machine would slow down.
void round_corners(const Polyline& polyline, std::span<const Index> kept, double used_share,
                   const Costs& costs, std::vector<Segment>& segments);

}  // namespace plotline::route
