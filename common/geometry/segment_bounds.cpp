// Where segments turn round in X and Y, and so how far they reach.
#include <algorithm>
#include <cmath>
#include <numbers>

#include "common/geometry/segment.hpp"
#include "common/geometry/turning_points.hpp"

namespace plotline {
namespace {

/// Calls `visit` with each t at which one coordinate of the curve turns round.
template <typename Visit>
void for_each_turn(const Segment& segment, double Point::*axis, Visit visit) {
    if (const auto* arc = std::get_if<Arc>(&segment)) {
        const double angle =
            std::atan2((arc->quarter - arc->centre).*axis, (arc->from - arc->centre).*axis);
        for (int half_turns = 0; half_turns <= 2; ++half_turns) {
            visit((angle + half_turns * std::numbers::pi) / arc->sweep);
        }
        return;
    }
    // A Bézier's velocity is a t² + b t + c. This form of the roots also holds when a is zero.
    const double c = velocity_at(segment, 0).*axis;
    const double b = acceleration_at(segment, 0).*axis;
    const double a = velocity_at(segment, 1).*axis - b - c;
    const double discriminant = b * b - 4 * a * c;
    if (discriminant < 0) return;
    const double q = -(b + std::copysign(std::sqrt(discriminant), b)) / 2;
    if (a != 0) visit(q / a);
    if (q != 0) visit(c / q);
}

/// Widens the box to where the arc turns round, which its ends do not show.
void add_extremes(const Arc& arc, Box& box) {
    const double last_cosine = std::cos(arc.sweep);
    const auto passes = [&](double cosine, double sine) {
        return sine >= 0 ? arc.sweep >= std::numbers::pi || cosine > last_cosine
                         : arc.sweep > std::numbers::pi && cosine < last_cosine;
    };
    for (const auto axis : {&Point::x, &Point::y}) {
        const Point peak{(arc.from - arc.centre).*axis, (arc.quarter - arc.centre).*axis};
        const double reach = norm(peak);
        const Point way = unit(peak);
        const double centre = arc.centre.*axis;
        if (passes(way.x, way.y)) box.max.*axis = std::max(box.max.*axis, centre + reach);
        if (passes(-way.x, -way.y)) box.min.*axis = std::min(box.min.*axis, centre - reach);
    }
}

}  // namespace

Box bounds(const Segment& segment) {
    Box box = bounds(Line{start(segment), finish(segment)});
    if (std::holds_alternative<Line>(segment)) return box;
    if (const auto* arc = std::get_if<Arc>(&segment)) {
        add_extremes(*arc, box);
        return box;
    }
    for (const auto axis : {&Point::x, &Point::y}) {
        for_each_turn(segment, axis, [&](double t) {
            if (t > 0 && t < 1) box.add(point_at(segment, t));
        });
    }
    return box;
}

Box loose_bounds(const Segment& segment) {
    Box box = bounds(Line{start(segment), finish(segment)});
    std::visit(Overloaded{
                   [](const Line&) {},
                   [&](const Arc& arc) {
                       // No further from its chord than a turn of this much can take it.
                       const double reach = std::min(2.0, arc.sweep * arc.sweep / 8);
                       const Point u = arc.from - arc.centre;
                       const Point v = arc.quarter - arc.centre;
                       box = box.grown(reach * std::sqrt(dot(u, u) + dot(v, v)));
                   },
                   [&](const Quadratic& q) { box.add(q.control); },
                   [&](const Cubic& c) {
                       box.add(bounds(Line{c.control1, c.control2}));
                   },
               },
               segment);
    return box;
}

bool lies_within(const Segment& segment, const Box& box) {
    return box.contains(loose_bounds(segment)) || box.contains(bounds(segment));
}

std::vector<double> turning_points(const Segment& segment) {
    std::vector<double> turns;
    if (std::holds_alternative<Line>(segment)) return turns;
    for (const auto axis : {&Point::x, &Point::y}) {
        for_each_turn(segment, axis, [&](double t) {
            if (t > 0 && t < 1) turns.push_back(t);
        });
    }
    std::ranges::sort(turns);
    return turns;
}

}  // namespace plotline
