// Pictures of a plot, in its pens' colours and widths.
#pragma once

#include <iosfwd>
#include <optional>

#include "host/model/job.hpp"
#include "plotline/formats.hpp"

namespace plotline::write {

/// Given `travel_from`, the pen's home, the moves between strokes are shown too.
void svg_preview(std::ostream& out, const Plot& plot, std::optional<Point> travel_from = {});
void png_preview(std::ostream& out, const Plot& plot, std::optional<Point> travel_from = {});

/// All the distinct sheets as `layout_of` has them, each with its frame and its number.
void layout_preview(std::ostream& out, const Job& job, Format format,
                    std::optional<Point> travel_from = {});

/// The plot's paper, or a grey if some pen would not show on it.
[[nodiscard]] Color preview_paper(const Plot& plot);

}  // namespace plotline::write
