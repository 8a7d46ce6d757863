#include "common/geometry/segment.hpp"

#include <array>
#include <numbers>

namespace plotline {
namespace {

using std::numbers::pi;

/// The vector from an arc's centre to its point at `angle`.
Point spoke(const Arc& arc, double angle) {
    return (arc.from - arc.centre) * std::cos(angle) + (arc.quarter - arc.centre) * std::sin(angle);
}

double major_radius(const Arc& arc) {
    const Point u = arc.from - arc.centre;
    const Point v = arc.quarter - arc.centre;
    return Affine{u.x, u.y, v.x, v.y, 0, 0}.largest_scale();
}

// A Bézier's blossom gives the controls of any part of it.
Point blossom(const Quadratic& q, double s, double t) {
    return lerp(lerp(q.from, q.control, s), lerp(q.control, q.to, s), t);
}

Point blossom(const Cubic& c, double r, double s, double t) {
    return blossom(Quadratic{lerp(c.from, c.control1, r), lerp(c.control1, c.control2, r),
                             lerp(c.control2, c.to, r)},
                   s, t);
}

// Loops choose the kind of curve once, and then call these.
inline Point point_on(const Line& line, double t) {
    return lerp(line.from, line.to, t);
}
inline Point point_on(const Arc& arc, double t) {
    return arc.centre + spoke(arc, arc.sweep * t);
}
inline Point point_on(const Quadratic& q, double t) {
    return q.from + ((q.control - q.from) * (2 * (1 - t)) + (q.to - q.from) * t) * t;
}
inline Point point_on(const Cubic& c, double t) {
    const double s = 1 - t;
    const Point controls = (c.control1 - c.from) * s + (c.control2 - c.from) * t;
    return c.from + controls * (3 * s * t) + (c.to - c.from) * (t * t * t);
}

inline Point velocity_on(const Line& line, double /*t*/) {
    return line.to - line.from;
}
inline Point velocity_on(const Arc& arc, double t) {
    return spoke(arc, arc.sweep * t + pi / 2) * arc.sweep;
}
inline Point velocity_on(const Quadratic& q, double t) {
    return lerp(q.control - q.from, q.to - q.control, t) * 2;
}
inline Point velocity_on(const Cubic& c, double t) {
    const Quadratic hodograph{c.control1 - c.from, c.control2 - c.control1, c.to - c.control2};
    return point_on(hodograph, t) * 3;
}

/// Five-point Gauss-Legendre quadrature of the speed.
double quadrature(const auto& curve, double first, double last) {
    constexpr std::array<double, 3> nodes{0, 0.5384693101056831, 0.9061798459386640};
    constexpr std::array<double, 3> weights{0.5688888888888889, 0.4786286704993665,
                                            0.2369268850561891};
    const double half = (last - first) / 2;
    const auto speed = [&](double x) { return norm(velocity_on(curve, first + half * (1 + x))); };
    double sum = weights[0] * speed(0);
    for (std::size_t i = 1; i < nodes.size(); ++i) {
        sum += weights[i] * (speed(nodes[i]) + speed(-nodes[i]));
    }
    return sum * half;
}

double refined_length(const auto& curve, double first, double last, double rough, int depth) {
    const double middle = (first + last) / 2;
    const double left = quadrature(curve, first, middle);
    const double right = quadrature(curve, middle, last);
    // The halves are some thousand times as exact as the whole.
    if (depth == 0 || !(std::abs(left + right - rough) > 1e-6 * (1 + rough))) return left + right;
    return refined_length(curve, first, middle, left, depth - 1) +
           refined_length(curve, middle, last, right, depth - 1);
}

double length_up_to(const Segment& segment, double t) {
    return std::visit(
        [t](const auto& curve) { return refined_length(curve, 0, t, quadrature(curve, 0, t), 12); },
        segment);
}

bool has_constant_speed(const Segment& segment) {
    const auto* arc = std::get_if<Arc>(&segment);
    return arc != nullptr ? circular_radius(*arc, 1e-9).has_value()
                          : std::holds_alternative<Line>(segment);
}

}  // namespace

Arc circular_arc(Point from, Point centre, double angle) {
    const Point quarter = centre + perpendicular(from - centre) * (angle < 0 ? -1 : 1);
    Arc arc{from, from, centre, quarter, std::min(std::abs(angle), 2 * pi)};
    if (arc.sweep < 2 * pi) arc.to = centre + spoke(arc, arc.sweep);
    return arc;
}

std::optional<double> circular_radius(const Arc& arc, double tolerance) {
    const Point u = arc.from - arc.centre;
    const Point on_circle = perpendicular(u) * (counterclockwise(arc) ? 1 : -1);
    if (distance(arc.quarter - arc.centre, on_circle) > tolerance) return std::nullopt;
    return norm(u);
}

Point point_at(const Segment& segment, double t) {
    if (t <= 0) return start(segment);
    if (t >= 1) return finish(segment);
    return std::visit([t](const auto& curve) { return point_on(curve, t); }, segment);
}

Point velocity_at(const Segment& segment, double t) {
    return std::visit([t](const auto& curve) { return velocity_on(curve, t); }, segment);
}

Point acceleration_at(const Segment& segment, double t) {
    return std::visit(
        Overloaded{
            [&](const Line&) { return Point{}; },
            [&](const Arc& arc) { return spoke(arc, arc.sweep * t) * -(arc.sweep * arc.sweep); },
            [&](const Quadratic& q) { return (q.from - q.control * 2 + q.to) * 2; },
            [&](const Cubic& c) {
                return lerp(c.from - c.control1 * 2 + c.control2,
                            c.control1 - c.control2 * 2 + c.to, t) *
                       6;
            },
        },
        segment);
}

Point direction_at(const Segment& segment, double t) {
    constexpr double still = 1e-10;
    if (const Point v = velocity_at(segment, t); norm(v) > still) return unit(v);
    // From rest a curve leaves along its acceleration; it arrives against it.
    if (const Point a = acceleration_at(segment, t); norm(a) > still) return unit(t < 1 ? a : -a);
    return unit(finish(segment) - start(segment));
}

double length(const Segment& segment) {
    if (const auto* line = std::get_if<Line>(&segment)) return distance(line->from, line->to);
    return has_constant_speed(segment) ? norm(velocity_at(segment, 0)) : length_up_to(segment, 1);
}

double parameter_at(const Segment& segment, double along) {
    const double total = length(segment);
    if (along <= 0) return 0;
    if (along >= total) return 1;
    double t = along / total;
    if (has_constant_speed(segment)) return t;
    // Newton's method, kept inside a shrinking bracket because the speed is zero at a cusp.
    double low = 0;
    double high = 1;
    for (int round = 0; round < 40; ++round) {
        const double excess = length_up_to(segment, t) - along;
        if (std::abs(excess) < 1e-7) break;
        (excess > 0 ? high : low) = t;
        const double speed = norm(velocity_at(segment, t));
        const double next = speed > 0 ? t - excess / speed : low;
        t = next > low && next < high ? next : (low + high) / 2;
    }
    return t;
}

Segment transformed(const Segment& segment, const Affine& map) {
    return std::visit(
        Overloaded{
            [&](const Line& line) -> Segment {
                return Line{map(line.from), map(line.to)};
            },
            [&](const Arc& arc) -> Segment {
                return Arc{map(arc.from), map(arc.to), map(arc.centre), map(arc.quarter),
                           arc.sweep};
            },
            [&](const Quadratic& q) -> Segment {
                return Quadratic{map(q.from), map(q.control), map(q.to)};
            },
            [&](const Cubic& c) -> Segment {
                return Cubic{map(c.from), map(c.control1), map(c.control2), map(c.to)};
            },
        },
        segment);
}

Segment reversed(const Segment& segment) {
    return std::visit(Overloaded{
                          [](const Line& line) -> Segment {
                              return Line{line.to, line.from};
                          },
                          [](const Arc& arc) -> Segment {
                              const Point quarter = arc.centre + spoke(arc, arc.sweep - pi / 2);
                              return Arc{arc.to, arc.from, arc.centre, quarter, arc.sweep};
                          },
                          [](const Quadratic& q) -> Segment {
                              return Quadratic{q.to, q.control, q.from};
                          },
                          [](const Cubic& c) -> Segment {
                              return Cubic{c.to, c.control2, c.control1, c.from};
                          },
                      },
                      segment);
}

Segment slice(const Segment& segment, double first, double last) {
    if (first <= 0 && last >= 1) return segment;
    const Point from = point_at(segment, first);
    const Point to = point_at(segment, last);
    if (first >= last) return Line{from, from};
    return std::visit(Overloaded{
                          [&](const Line&) -> Segment {
                              return Line{from, to};
                          },
                          [&](const Arc& arc) -> Segment {
                              const Point quarter =
                                  arc.centre + spoke(arc, arc.sweep * first + pi / 2);
                              return Arc{from, to, arc.centre, quarter, arc.sweep * (last - first)};
                          },
                          [&](const Quadratic& q) -> Segment {
                              return Quadratic{from, blossom(q, first, last), to};
                          },
                          [&](const Cubic& c) -> Segment {
                              return Cubic{from, blossom(c, first, first, last),
                                           blossom(c, first, last, last), to};
                          },
                      },
                      segment);
}

int chord_count(const Segment& segment, double tolerance) {
    if (std::holds_alternative<Line>(segment)) return 1;
    // A chord over a span h of t is within h²/8 of the largest acceleration.
    const auto* arc = std::get_if<Arc>(&segment);
    const double sharpest = arc != nullptr ? major_radius(*arc) * arc->sweep * arc->sweep
                                           : std::max(norm(acceleration_at(segment, 0)),
                                                      norm(acceleration_at(segment, 1)));
    constexpr double most_chords = 100'000;
    const double count = std::ceil(std::sqrt(sharpest / (8 * tolerance)));
    return count > 1 ? static_cast<int>(std::min(count, most_chords)) : 1;
}

void flatten(const Segment& segment, double tolerance, std::vector<Point>& points) {
    const int count = chord_count(segment, tolerance);
    std::visit(
        [&](const auto& curve) {
            for (int i = 1; i < count; ++i) points.push_back(point_on(curve, 1.0 * i / count));
        },
        segment);
    points.push_back(finish(segment));
}

}  // namespace plotline
