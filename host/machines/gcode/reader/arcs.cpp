#include "host/machines/gcode/reader/arcs.hpp"

#include <numbers>

namespace plotline::machines::gcode {
namespace {

constexpr double half_turn = std::numbers::pi;
constexpr double same_point = 1e-7;

/// Three decimals of an inch can be 0.07 mm out.
double rounding_allowed(double radius) {
    return std::max(0.1, 0.001 * radius);
}

/// The centre is moved onto the bisector of the ends.
Segment arc_through(Point from, Point to, Point centre, double sweep) {
    constexpr double shortest_chord = 1e-3;
    constexpr double least_sweep = 1e-6;
    const Point middle = lerp(from, to, 0.5);
    const Point across = unit(perpendicular(to - from)) * (sweep > 0 ? 1 : -1);
    const double height = dot(centre - middle, across);
    const double angle = 2 * std::atan2(distance(from, middle), height);
    if (distance(from, to) < shortest_chord || std::min(angle, std::abs(sweep)) < least_sweep) {
        return Line{from, to};
    }
    Arc arc = circular_arc(from, middle + across * height, std::copysign(angle, sweep));
    arc.to = to;
    return arc;
}

}  // namespace

std::optional<Point> centre_for_radius(Point from, Point to, double radius, bool clockwise) {
    const double half_chord = distance(from, to) / 2;
    if (half_chord < same_point || half_chord > std::abs(radius) + rounding_allowed(0)) {
        return std::nullopt;
    }
    const double height = std::sqrt(std::max(0.0, radius * radius - half_chord * half_chord));
    return lerp(from, to, 0.5) +
           unit(perpendicular(to - from)) * (clockwise == (radius < 0) ? height : -height);
}

std::vector<Segment> arcs_between(Point from, Point to, Point centre, bool clockwise) {
    const Point first = from - centre;
    const Point last = to - centre;
    if (std::abs(norm(first) - norm(last)) > rounding_allowed(norm(first))) return {};
    const double direction = clockwise ? -1 : 1;
    double sweep = direction * std::atan2(cross(first, last), dot(first, last));
    if (sweep * norm(first) <= same_point) sweep += 2 * half_turn;
    if (sweep <= half_turn + 1e-3) return {arc_through(from, to, centre, direction * sweep)};
    const double half = direction * sweep / 2;
    const Point ray = unit(first * std::cos(half) + perpendicular(first) * std::sin(half));
    const Point middle = centre + ray * ((norm(first) + norm(last)) / 2);
    return {arc_through(from, middle, centre, half), arc_through(middle, to, centre, half)};
}

}  // namespace plotline::machines::gcode
