// How fast the carriage goes at each place along a path. Millimetres and seconds, on the bed.
#pragma once

#include <vector>

#include "common/machine/machine.hpp"

namespace plotline::motion {

/// Spans follow a curve at least this closely, in place and in time, so each may be moved as a
/// line.
inline constexpr double span_tolerance = 0.01;

/// A whole line, or one chord of a curve. Over it the carriage speeds up from `entry`, holds at
/// most `top`, and brakes to `exit`. Where spans begin and end does not depend on speeds.
struct Span {
    std::size_t segment = 0;
    double last = 1;  ///< The segment's parameter at `to`.
    Point from, to;
    double along = 0;   ///< From the start of the path to `from`.
    double length = 0;  ///< Along the curve. Never zero.
    double top = 0;
    double entry = 0;
    double exit = 0;
};

/// From rest to rest. A dot has no spans.
struct Plan {
    std::vector<Span> spans;
    double acceleration = 0;
};

/// A straight part of a span, over which the acceleration is constant.
struct Piece {
    Point from, to;
    double along = 0;
    double length = 0;
    double entry = 0;
    double exit = 0;

    [[nodiscard]] double seconds() const { return 2 * length / (entry + exit); }
};

/// The quickest way over a length: speeding up, a cruise at `peak`, and braking.
struct Trapezoid {
    Trapezoid(double length, Limits limits, double entry_squared = 0, double exit_squared = 0);

    double peak;
    double speeding_up, braking;  ///< Lengths.
    double ramp_seconds, cruise_seconds;

    [[nodiscard]] double seconds() const { return ramp_seconds + std::max(0.0, cruise_seconds); }
};

/// The junction deviation rule: the speed on the arc that rounds a corner and misses its tip by
/// `deviation`. `half_cosine` is that of half the turn, and is less than 1.
[[nodiscard]] inline double corner_speed_squared(double acceleration, double deviation,
                                                 double half_cosine) {
    return acceleration * deviation * half_cosine / (1 - half_cosine);
}

/// Appends the span's speeding up, cruise and braking, but for those of no length.
void split(const Span& span, double acceleration, std::vector<Piece>& pieces);

[[nodiscard]] double seconds(const Span& span, double acceleration);
[[nodiscard]] double seconds(const Plan& plan);

}  // namespace plotline::motion
