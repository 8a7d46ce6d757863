#include "host/machines/gcode/reader/edge.hpp"

#include <algorithm>
#include <vector>

namespace plotline::machines::gcode {

Point brought_within(Point point, const Box& reach) {
    return {std::clamp(point.x, reach.min.x, reach.max.x),
            std::clamp(point.y, reach.min.y, reach.max.y)};
}

Path brought_within(const Path& path, const Box& reach) {
    constexpr double unprintable = 1e-4;
    constexpr double tolerance = 0.005;
    Path within;
    for (const Segment& segment : path.segments) {
        if (reach.contains(start(segment)) && reach.contains(finish(segment)) &&
            reach.grown(unprintable).contains(bounds(segment))) {
            within.segments.push_back(segment);
            continue;
        }
        std::vector<Point> points{start(segment)};
        flatten(segment, tolerance, points);
        for (std::size_t i = 1; i < points.size(); ++i) {
            within.segments.emplace_back(
                Line{brought_within(points[i - 1], reach), brought_within(points[i], reach)});
        }
    }
    return within;
}

}  // namespace plotline::machines::gcode
