// A polyline that may be redrawn a little to one side, and the vertices that it needs.
#pragma once

#include <span>
#include <vector>

#include "common/geometry/segment.hpp"
#include "host/toolpath/route/index.hpp"

namespace plotline::route {

/// At least two points, with how far a fit may stray from each.
struct Polyline {
    std::span<const Point> points;
    std::span<const double> slack;

    [[nodiscard]] Index last() const { return count_of(points) - 1; }
    [[nodiscard]] Polyline part(Index first, Index last) const {
        return {points.subspan(first, last - first + 1), slack.subspan(first, last - first + 1)};
    }
};

/// Douglas and Peucker's method: fills `kept` with the vertices, first and last included, that hold
/// the polyline within `share` of its slack. Where it runs back over itself, it still does.
void keep_vertices(const Polyline& polyline, double share, std::vector<Index>& kept);

}  // namespace plotline::route
