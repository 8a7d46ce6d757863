// The four kinds of curve that a path is made of. Each runs from t = 0 to t = 1.
#pragma once

#include <optional>
#include <variant>
#include <vector>

#include "common/geometry/affine.hpp"
#include "common/geometry/point.hpp"

namespace plotline {

struct Line {
    Point from, to;

    friend bool operator==(const Line&, const Line&) = default;
};

/// Part of an ellipse: centre + (from - centre) cos θ + (quarter - centre) sin θ for θ in
/// [0, sweep]. In this form an affine map moves the four points and leaves the sweep alone.
struct Arc {
    Point from, to, centre;
    Point quarter;     ///< Where the curve is, or would be, at θ = π/2. It gives the direction.
    double sweep = 0;  ///< In (0, 2π].

    friend bool operator==(const Arc&, const Arc&) = default;
};

struct Quadratic {
    Point from, control, to;

    friend bool operator==(const Quadratic&, const Quadratic&) = default;
};

struct Cubic {
    Point from, control1, control2, to;

    friend bool operator==(const Cubic&, const Cubic&) = default;
};

using Segment = std::variant<Line, Arc, Quadratic, Cubic>;

/// Lets std::visit take one lambda for each kind of segment.
template <typename... Cases>
struct Overloaded : Cases... {
    using Cases::operator()...;
};
template <typename... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

/// An arc of a circle. A positive `angle`, in radians, turns from X towards Y.
[[nodiscard]] Arc circular_arc(Point from, Point centre, double angle);

/// The radius, if the arc stays within `tolerance` of the circle through its start.
[[nodiscard]] std::optional<double> circular_radius(const Arc& arc, double tolerance = 1e-6);

/// True if the arc turns from X towards Y.
[[nodiscard]] inline bool counterclockwise(const Arc& arc) {
    return cross(arc.from - arc.centre, arc.quarter - arc.centre) > 0;
}

[[nodiscard]] inline Point start(const Segment& segment) {
    return std::visit([](const auto& curve) { return curve.from; }, segment);
}

[[nodiscard]] inline Point finish(const Segment& segment) {
    return std::visit([](const auto& curve) { return curve.to; }, segment);
}

/// Exact at both ends.
[[nodiscard]] Point point_at(const Segment& segment, double t);

/// The first and second derivatives with respect to t.
[[nodiscard]] Point velocity_at(const Segment& segment, double t);
[[nodiscard]] Point acceleration_at(const Segment& segment, double t);

/// The unit tangent, also where a control point lies on its end. Zero only for a dot.
[[nodiscard]] Point direction_at(const Segment& segment, double t);

[[nodiscard]] double length(const Segment& segment);

/// The t that lies `along` millimetres from the start, clamped to the ends.
[[nodiscard]] double parameter_at(const Segment& segment, double along);

/// Tight: it touches the curve, not the control points.
[[nodiscard]] Box bounds(const Segment& segment);

/// Holds the curve, and is much quicker to find.
[[nodiscard]] Box loose_bounds(const Segment& segment);

[[nodiscard]] bool lies_within(const Segment& segment, const Box& box);

[[nodiscard]] constexpr Box bounds(const Line& line) {
    Box box{line.from, line.from};
    box.add(line.to);
    return box;
}

[[nodiscard]] Segment transformed(const Segment& segment, const Affine& map);
[[nodiscard]] Segment reversed(const Segment& segment);

/// The part between two parameters, `first` <= `last`, as a curve of the same kind.
[[nodiscard]] Segment slice(const Segment& segment, double first, double last);

/// How many chords, even in t, keep within `tolerance` of the curve.
[[nodiscard]] int chord_count(const Segment& segment, double tolerance);

/// Appends the ends of those chords: every point but the segment's start.
void flatten(const Segment& segment, double tolerance, std::vector<Point>& points);

/// How far along the line, from 0 to 1, it comes closest to `point`.
[[nodiscard]] inline double closest_share(const Line& line, Point point) {
    const Point along = line.to - line.from;
    const double squared = dot(along, along);
    return squared > 0 ? std::clamp(dot(point - line.from, along) / squared, 0.0, 1.0) : 0;
}

/// To the nearest point between the line's ends.
[[nodiscard]] inline double distance(Point point, const Line& line) {
    return distance(point, lerp(line.from, line.to, closest_share(line, point)));
}

}  // namespace plotline
