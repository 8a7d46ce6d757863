// Goes through a drawing's shapes in paint order, and makes the lines of each.
#pragma once

#include "host/toolpath/ink/selection.hpp"

namespace plotline::ink {

/// `drawing` is as large as on the paper, with Y up, and loses its contours to the plot. Lines are
/// cut at the window of `areas`. The plot has no sheet yet.
[[nodiscard]] Plot trace_shapes(Drawing& drawing, const Options& options, Areas& areas,
                                Warnings& warnings);

}  // namespace plotline::ink
