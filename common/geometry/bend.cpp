#include "common/geometry/bend.hpp"

namespace plotline {

Segment Bend::segment(double flatness) const {
    const Point chord = to_ - from_;
    const double sideways = std::abs(cross(heading_, chord));
    const double forwards = dot(heading_, chord);
    const double size = norm(chord);
    if (size * sideways <= 2 * flatness * (size + forwards)) return Line{from_, to_};
    const Point centre = from_ + perpendicular(heading_) / curvature_;
    return Arc{from_, to_, centre, centre + heading_ / std::abs(curvature_),
               2 * std::atan2(sideways, forwards)};
}

std::optional<std::array<Bend, 2>> biarc(Point from, Point leaving, Point to, Point arriving) {
    // Of all biarcs, the one whose four tangents, from an end to an apex, are equally long.
    const Point chord = to - from;
    const double ahead = dot(chord, leaving + arriving);
    if (!(ahead > 0)) return std::nullopt;
    const double spread = 2 * (1 - dot(leaving, arriving)) * dot(chord, chord);
    const double tangent = dot(chord, chord) / (ahead + std::sqrt(ahead * ahead + spread));
    const Point first_apex = from + leaving * tangent;
    const Point second_apex = to - arriving * tangent;
    const Point heading = unit(second_apex - first_apex);
    constexpr double sharpest_cosine = -0.5;
    if (std::min(dot(heading, leaving), dot(heading, arriving)) < sharpest_cosine) {
        return std::nullopt;
    }
    const Point joint = lerp(first_apex, second_apex, 0.5);
    if (joint == from || joint == to) return std::nullopt;
    return std::array{Bend(from, leaving, joint), Bend(joint, heading, to)};
}

}  // namespace plotline
