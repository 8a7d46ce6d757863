// The arithmetic of a hop, the pen's way from one stroke to the next, that all families share.
#pragma once

#include <algorithm>
#include <cmath>

#include "common/machine/machine.hpp"

namespace plotline::motion {

/// In each, the pen moves sideways only while it is at least clear of the paper.
enum class Hop {
    full,    ///< Up, across and down, one after the other.
    low,     ///< The same, but only to `pen.clear`.
    arched,  ///< Sets off once clear, and is fully up further than `low_reach` from both ends.
};

[[nodiscard]] inline Hop hop_over(double distance, const PenLift& pen) {
    if (!pen.clear) return Hop::full;
    return distance <= pen.short_hop ? Hop::low : Hop::arched;
}

/// How far from the nearer end of a hop the paper is taken to be flat.
[[nodiscard]] inline double low_reach(const PenLift& pen) {
    return pen.short_hop / 2;
}

/// The share of a full lift that takes the pen clear.
[[nodiscard]] inline double clear_share(const PenLift& pen) {
    return pen.clear ? (*pen.clear - pen.down) / (pen.up - pen.down) : 1;
}

/// What a hobby servo needs for even the smallest move, by AxiDraw's figure for its own.
inline constexpr double servo_start_seconds = 0.045;

/// The wait for a `share` of the way for which `delay` is the wait. Starting and settling take
/// `start` seconds however short the way is.
[[nodiscard]] inline double partial_delay(double delay, double share,
                                          double start = servo_start_seconds) {
    return std::lerp(std::min(start, delay), delay, share);
}

}  // namespace plotline::motion
