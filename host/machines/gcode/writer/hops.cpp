#include "host/machines/gcode/writer/hops.hpp"

#include <algorithm>
#include <cmath>

#include "host/machines/gcode/writer/moves.hpp"
#include "host/machines/gcode/writer/z_rise.hpp"
#include "host/motion/hop.hpp"
#include "host/motion/plan.hpp"

namespace plotline::machines::gcode {
namespace {

/// The firmware has one set of limits for each axis, so a diagonal is quickest.
Limits quickest_along(Point heading, const Motion& motion) {
    const double gain = 1 / std::max(std::abs(heading.x), std::abs(heading.y));
    return {gain * std::max(motion.draw.speed, motion.travel.speed),
            gain * std::max(motion.draw.acceleration, motion.travel.acceleration)};
}

/// From rest to rest.
double distance_in(double seconds, const Limits& limits) {
    const double peak = std::min(limits.speed, limits.acceleration * seconds / 2);
    return peak * (seconds - peak / limits.acceleration);
}

/// As it will be printed.
double whole_milliseconds(double seconds) {
    return std::ceil(seconds * 1000 - 1e-6) / 1000;
}

/// Keeps the first three bits, so that hops of much the same length share one curve.
double rounded_down(double length) {
    int exponent = 0;
    const double fraction = std::frexp(length, &exponent);
    return std::ldexp(std::floor(fraction * 8) / 8, exponent);
}

}  // namespace

const std::vector<HopStep>& HopPlanner::between(Point from, Point to) {
    steps_.clear();
    machine_.gcode.lift == GcodeSettings::Lift::z ? hop_by_z(from, to) : hop_by_servo(from, to);
    return steps_;
}

void HopPlanner::hop_by_servo(Point from, Point to) {
    const PenLift& pen = machine_.pen;
    // The firmware's own wait is part of the servo's time, and cannot be cut.
    const double built_in =
        machine_.gcode.lift == GcodeSettings::Lift::m280 ? machine_.gcode.servo_delay : 0;
    const auto partial = [&](double delay) {
        const double seconds = motion::partial_delay(delay + built_in, motion::clear_share(pen));
        return std::max(0.0, seconds - built_in);
    };
    const auto move_pen = [&](PenHeight height, double wait) {
        steps_.emplace_back(PenMove{height, whole_milliseconds(wait)});
    };
    const auto go_to = [&](Point place) {
        steps_.emplace_back(HopLeg{.to = place, .speed = machine_.motion.travel.speed});
    };
    const double length = distance(from, to);
    const double from_clear = partial(pen.down_delay);
    if (motion::hop_over(length, pen) == motion::Hop::low) {
        move_pen(PenHeight::clear, partial(pen.up_delay));
        if (length > 0) go_to(to);
        return move_pen(PenHeight::down, from_clear);
    }
    const double reach = motion::low_reach(pen);
    const Limits limits = quickest_along((to - from) / length, machine_.motion);
    const auto seconds_over = [&](double way) { return motion::Trapezoid(way, limits).seconds(); };
    const double setting_off = reach > 0 ? seconds_over(2 * reach) / 2 : 0;
    move_pen(PenHeight::up, std::max(partial(pen.up_delay), pen.up_delay - setting_off));

    // A servo's command stops the carriage. That costs nothing if the rest of the way takes just as
    // long as the pen needs to come down to clear, unless the firmware's own wait is longer still.
    const double descent = std::max(0.0, pen.down_delay - from_clear - built_in);
    const double approach = std::min(reach, distance_in(descent, limits));
    double wait = pen.down_delay;
    if (constexpr double shortest_approach = 0.1; approach >= shortest_approach) {
        go_to(as_printed(lerp(to, from, approach / length)));
        move_pen(PenHeight::clear, 0);
        wait -= built_in + seconds_over(approach);
    }
    go_to(to);
    move_pen(PenHeight::down, wait);
}

/// A Z axis has a delay only to catch up or to settle, which a lower lift does not shorten.
void HopPlanner::hop_by_z(Point from, Point to) {
    const PenLift& pen = machine_.pen;
    const double length = distance(from, to);
    steps_.emplace_back(PenMove{PenHeight::clear, pen.up_delay});

    Point here = from;
    double height = 0;
    const auto go_to = [&](Point corner) {
        HopLeg leg{.to = as_printed(lerp(from, to, corner.x / length)),
                   .speed = machine_.motion.travel.speed};
        if (const double climb = std::abs(corner.y - height); climb > 0) {
            leg.z = *pen.clear + std::copysign(corner.y, pen.up - pen.down);
            const double steepness = climb / std::hypot(climb, distance(here, leg.to));
            leg.speed = std::min(leg.speed, machine_.gcode.z_speed / steepness);
        }
        if (leg.z || leg.to != here) steps_.emplace_back(leg);
        here = leg.to;
        height = corner.y;
    };
    if (length > 0) {
        const std::vector<Point>& rise = z_rise(length);
        for (const Point corner : rise) go_to(corner);
        for (std::size_t i = rise.size(); i-- > 0;) go_to({length - rise[i].x, rise[i].y});
        go_to({length, 0});
    }
    steps_.emplace_back(PenMove{PenHeight::down, pen.down_delay});
}

const std::vector<Point>& HopPlanner::z_rise(double length) {
    const bool to_top = motion::hop_over(length, machine_.pen) == motion::Hop::arched;
    const double sample = std::max(rounded_down(length), to_top ? machine_.pen.short_hop : 0);
    const auto [found, is_new] = z_rises_.try_emplace({sample, to_top});
    if (is_new) found->second = quickest_z_rise(sample, to_top, machine_);
    return found->second;
}

}  // namespace plotline::machines::gcode
