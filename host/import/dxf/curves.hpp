// The format's ways of giving a curve, as paths. A path is empty where there is no such curve.
#pragma once

#include <span>
#include <vector>

#include "common/geometry/path.hpp"
#include "host/import/dxf/groups.hpp"

namespace plotline::dxf {

/// centre + major cos θ + minor sin θ, as θ rises from `first` to `last`, in degrees. Angles that
/// are whole turns apart give the whole ellipse.
[[nodiscard]] Path elliptic_arc(Point centre, Point major, Point minor, double first, double last);

/// `bulge` is the tangent of a quarter of the angle through which the segment turns left.
[[nodiscard]] Segment bulged(Point from, Point to, double bulge);

/// A polyline's corner, with what it says of the segment that starts there.
struct Vertex {
    Point at;
    double bulge = 0;
    double first_width = 0, last_width = 0;
};

/// Of an LWPOLYLINE, or of a hatch's boundary that is written like one.
[[nodiscard]] std::vector<Vertex> vertices_of(const Fields& fields);

[[nodiscard]] Path path_through(std::span<const Vertex> vertices, bool closed);

/// The closed path with these corners.
[[nodiscard]] Path polygon(std::vector<Point> corners);

/// Arcs that are seen edge on become lines.
[[nodiscard]] Path mapped(Path path, const Affine& map);

/// Adds `next` to the end of `path`, with a line across any gap.
void append(Path& path, const Path& next);

[[nodiscard]] std::vector<Point> projected(std::span<const Vector3> points, const Projection& map);

}  // namespace plotline::dxf
