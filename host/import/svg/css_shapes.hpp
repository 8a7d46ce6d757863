// The shapes that `clip-path` can describe by itself: circle(), inset(), polygon() and the like.
#pragma once

#include "host/import/svg/path_data.hpp"

namespace plotline::svg {

struct CssShape {
    std::vector<Contour> contours;
    FillRule rule = FillRule::nonzero;
};

/// The shape within a box of the size `units.viewport` at the origin. Nothing if it is invalid.
[[nodiscard]] std::optional<CssShape> parse_css_shape(std::string_view function,
                                                      const LengthContext& units,
                                                      std::size_t most_segments);

}  // namespace plotline::svg
