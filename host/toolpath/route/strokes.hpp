// Turns the trails of a network back into strokes.
#pragma once

#include "host/toolpath/route/network.hpp"

namespace plotline::route {

/// One simplified stroke for each trail, with lines across the gaps between its pieces.
[[nodiscard]] std::vector<Path> strokes_of(const Network& network);

}  // namespace plotline::route
