// Pictures of a plot, in its pens' colours and widths.
#pragma once

#include <iosfwd>
#include <optional>

#include "host/model/plot.hpp"

namespace plotline::write {

/// Given `travel_from`, the pen's home, the moves between strokes are shown too.
void svg_preview(std::ostream& out, const Plot& plot, std::optional<Point> travel_from = {});
void png_preview(std::ostream& out, const Plot& plot, std::optional<Point> travel_from = {});

/// The plot's paper, or a grey if some pen would not show on it.
[[nodiscard]] Color preview_paper(const Plot& plot);

}  // namespace plotline::write
