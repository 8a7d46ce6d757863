// The geometry of <path> and of the basic shapes, in their own user units.
#pragma once

#include "host/import/svg/values.hpp"
#include "host/model/drawing.hpp"

namespace plotline::svg {

struct Figure {
    std::vector<Contour> contours;
    bool faulty = false;  ///< The data has an error, and the contours are what came before it.
};

/// These two stop once they have more than `most_segments`.
[[nodiscard]] Figure parse_path_data(std::string_view data, std::size_t most_segments);
[[nodiscard]] Figure parse_points(std::string_view points, bool closed, std::size_t most_segments);

/// These start where SVG says that they do, which matters to dashes and markers.
[[nodiscard]] Contour ellipse(Point centre, Point radii);
[[nodiscard]] Contour rectangle(const Box& box, Point corner_radii);

}  // namespace plotline::svg
