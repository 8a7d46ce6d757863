// Keeps the pen down across gaps that its own width fills.
#pragma once

#include "host/toolpath/route/network.hpp"

namespace plotline::route {

/// Links loose ends that lie within `Rules::gap` of each other, the nearest first.
void close_gaps(Network& network);

/// Makes each closed trail a detour of another trail that it crosses, or comes within
/// `Rules::gap` of.
void splice_loops(Network& network);

}  // namespace plotline::route
