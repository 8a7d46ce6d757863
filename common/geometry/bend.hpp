// Circular arcs in the form that suits fitting: no centre, no angles, and straight is no exception.
#pragma once

#include <array>
#include <optional>

#include "common/geometry/segment.hpp"

namespace plotline {

/// The arc that leaves `from` along the unit vector `heading` and ends at `to`, another point.
class Bend {
public:
    Bend(Point from, Point heading, Point to)
        : from_(from),
          heading_(heading),
          to_(to),
          curvature_(2 * cross(heading, to - from) / dot(to - from, to - from)) {}

    [[nodiscard]] Point from() const { return from_; }
    [[nodiscard]] Point to() const { return to_; }
    [[nodiscard]] Point heading() const { return heading_; }

    /// One over the radius; positive when it turns left.
    [[nodiscard]] double curvature() const { return curvature_; }

    /// The unit tangent at `point`, which lies on the arc or near it.
    [[nodiscard]] Point heading_at(Point point) const {
        return unit(heading_ + perpendicular(point - from_) * curvature_);
    }

    /// How far `point` lies to the left of the whole circle; negative on the right.
    [[nodiscard]] double offset(Point point) const {
        const Point from_start = point - from_;
        const double power =
            cross(heading_, from_start) - curvature_ * dot(from_start, from_start) / 2;
        return 2 * power / (1 + std::sqrt(std::max(0.0, 1 - 2 * curvature_ * power)));
    }

    /// To the nearest point between the ends. Needs a turn of less than half a circle.
    [[nodiscard]] double distance_to(Point point) const {
        const Point final_heading = heading_ + perpendicular(to_ - from_) * curvature_;
        if (dot(point - from_, heading_) < 0 || dot(point - to_, final_heading) > 0) {
            return std::min(distance(point, from_), distance(point, to_));
        }
        return std::abs(offset(point));
    }

    /// A line if the arc bulges by no more than `flatness`, and otherwise an Arc.
    [[nodiscard]] Segment segment(double flatness) const;

private:
    Point from_, heading_, to_;
    double curvature_;
};

/// To the half of a biarc that is beside `point`.
[[nodiscard]] inline double distance(Point point, const std::array<Bend, 2>& bends) {
    const bool second = dot(point - bends[1].from(), bends[1].heading()) > 0;
    return bends[second ? 1 : 0].distance_to(point);
}

/// Two bends that join smoothly and meet both ends in the given unit directions. None if either
/// would have to turn by more than a third of a circle.
[[nodiscard]] std::optional<std::array<Bend, 2>> biarc(Point from, Point leaving, Point to,
                                                       Point arriving);

}  // namespace plotline
