#include "common/geometry/path.hpp"

#include <algorithm>

namespace plotline {

Path polyline(std::span<const Point> points) {
    if (points.size() == 1) return {{Line{points[0], points[0]}}};
    Path path;
    path.segments.reserve(points.size() - 1);
    for (std::size_t i = 1; i < points.size(); ++i) {
        path.segments.emplace_back(Line{points[i - 1], points[i]});
    }
    return path;
}

Path polyline(std::initializer_list<Point> points) {
    return polyline(std::span(points.begin(), points.size()));
}

Path outline(const Box& box) {
    return polyline({box.min, {box.max.x, box.min.y}, box.max, {box.min.x, box.max.y}, box.min});
}

double length(const Path& path) {
    double sum = 0;
    for (const Segment& segment : path.segments) sum += length(segment);
    return sum;
}

double length(std::span<const Path> paths) {
    double sum = 0;
    for (const Path& path : paths) sum += length(path);
    return sum;
}

Box bounds(const Path& path) {
    return bounds(std::span(&path, 1));
}

Box bounds(std::span<const Path> paths) {
    Box box;
    for (const Path& path : paths) {
        for (const Segment& segment : path.segments) {
            if (!box.contains(loose_bounds(segment))) box.add(bounds(segment));
        }
    }
    return box;
}

void transform(Path& path, const Affine& map) {
    for (Segment& segment : path.segments) segment = transformed(segment, map);
}

void reverse(Path& path) {
    std::reverse(path.segments.begin(), path.segments.end());
    for (Segment& segment : path.segments) segment = reversed(segment);
}

Path slice(const Path& path, double from, double to) {
    Path part;
    double passed = 0;
    for (const Segment& segment : path.segments) {
        const double reached = passed + length(segment);
        if (reached > from) {
            const double first = parameter_at(segment, from - passed);
            const double last = to >= reached ? 1 : parameter_at(segment, to - passed);
            part.segments.push_back(slice(segment, first, last));
            if (reached >= to) break;
        }
        passed = reached;
    }
    return part.segments.empty() ? polyline({finish(path)}) : part;
}

Point point_along(const Path& path, double along) {
    return start(slice(path, along, along));
}

std::vector<Point> flatten(const Path& path, double tolerance) {
    std::vector<Point> points{start(path)};
    for (const Segment& segment : path.segments) flatten(segment, tolerance, points);
    return points;
}

}  // namespace plotline
