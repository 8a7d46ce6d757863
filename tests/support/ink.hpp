// Compares plots by the marks that they leave, whatever the order and direction of their strokes.
#pragma once

#include <span>
#include <vector>

#include "host/model/plot.hpp"

namespace plotline::test {

/// How far the ink of `from` strays from that of `to`, at most. Good to 0.002 mm on curves, and
/// `from` is sampled every 0.05 mm. Distances over 2 mm come back as infinity.
[[nodiscard]] double stray(std::span<const Path> from, std::span<const Path> to);

/// The larger of the two ways round: neither missing nor extra ink is further off than this.
[[nodiscard]] double ink_distance(std::span<const Path> first, std::span<const Path> second);

/// The strokes of every pass, in order.
[[nodiscard]] std::vector<Path> all_strokes(const Plot& plot);

}  // namespace plotline::test
