// Time on a link or in the simulator, where it is counted exactly.
#pragma once

#include <chrono>
#include <cmath>

namespace plotline {

/// A span of time, or a moment counted from when the link opened or the simulator started.
using Time = std::chrono::nanoseconds;

inline constexpr Time never = Time::max();

[[nodiscard]] constexpr double to_seconds(Time time) {
    return std::chrono::duration<double>(time).count();
}

[[nodiscard]] inline Time from_seconds(double seconds) {
    return Time{std::llround(seconds * 1e9)};
}

}  // namespace plotline
