// Moves that rounding has put just outside the travel. GRBL's soft limits would stop at them.
#pragma once

#include "common/geometry/path.hpp"

namespace plotline::machines::gcode {

/// A move that overshoots the travel by less than this, in millimetres, is brought onto its edge.
inline constexpr double greatest_overshoot = 0.05;

[[nodiscard]] Point brought_within(Point point, const Box& reach);

/// A curve that does overshoot becomes lines.
[[nodiscard]] Path brought_within(const Path& path, const Box& reach);

}  // namespace plotline::machines::gcode
