// A path is what a pen can draw without lifting.
#pragma once

#include <span>
#include <vector>

#include "common/geometry/segment.hpp"

namespace plotline {

/// At least one segment, each starting exactly where the last one finished.
/// A dot is one line of no length.
struct Path {
    std::vector<Segment> segments;

    friend bool operator==(const Path&, const Path&) = default;
};

/// Needs at least one point; a single point gives a dot.
[[nodiscard]] Path polyline(std::span<const Point> points);
[[nodiscard]] Path polyline(std::initializer_list<Point> points);

/// The loop round a box, from its lowest corner.
[[nodiscard]] Path outline(const Box& box);

[[nodiscard]] inline Point start(const Path& path) {
    return start(path.segments.front());
}

[[nodiscard]] inline Point finish(const Path& path) {
    return finish(path.segments.back());
}

[[nodiscard]] inline bool is_loop(const Path& path) {
    return start(path) == finish(path);
}

[[nodiscard]] double length(const Path& path);
[[nodiscard]] double length(std::span<const Path> paths);
[[nodiscard]] Box bounds(const Path& path);
[[nodiscard]] Box bounds(std::span<const Path> paths);

void transform(Path& path, const Affine& map);
void reverse(Path& path);

/// The part between two distances along the path, clamped to its ends. Curves stay curves.
[[nodiscard]] Path slice(const Path& path, double from, double to);

/// The point that lies `along` millimetres from the start, clamped to the ends.
[[nodiscard]] Point point_along(const Path& path, double along);

/// A polyline within `tolerance` of the path, from its start to its finish.
[[nodiscard]] std::vector<Point> flatten(const Path& path, double tolerance);

}  // namespace plotline
