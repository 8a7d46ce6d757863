// Circular arcs in place of other curves, for machines that know only lines and circles.
#pragma once

#include "common/geometry/path.hpp"

namespace plotline {

/// The path with its ellipses and Béziers turned into few, smoothly joined circular arcs and
/// lines. These keep within `tolerance` of it and inside its bounds. Its own lines and circular
/// arcs, and the ends of all its segments, stay exactly as they are.
[[nodiscard]] Path as_lines_and_arcs(const Path& path, double tolerance);

}  // namespace plotline
