#include "firmware-sim/dialects/ebb/limit_checker.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numbers>

namespace plotline::sim::ebb {

double LimitChecker::sudden_change_allowed() const {
    const double acceleration = std::max(motion_.draw.acceleration, motion_.travel.acceleration);
    return std::sqrt(8 * acceleration * motion_.junction_deviation) + last_blur_;
}

void LimitChecker::moved(const Move& move, Time now) {
    constexpr double longest_steady_stair = 0.03;
    const auto [entry, exit, seconds, step, pen_up] = move;
    const Limits& limits = pen_up ? motion_.travel : motion_.draw;
    const double gain = std::numbers::sqrt2 * limits.acceleration;
    const double rounding = 2 * step / seconds;
    // A ramp that is made of steady moves is a stair.
    const double blur =
        rounding + (entry == exit ? gain * std::min(seconds, longest_steady_stair) / 2 : 0);

    if (const double speed = std::max(norm(entry), norm(exit));
        speed > 1.05 * limits.speed + blur) {
        carriage_.exceed("speed", fmt::format("a move reached {:.0f} mm/s", speed), now);
    }
    if (distance(entry, exit) > 1.05 * gain * seconds + 2 * blur) {
        carriage_.exceed("acceleration",
                         fmt::format("a move gained {:.0f} mm/s²", distance(entry, exit) / seconds),
                         now);
    }
    if (distance(last_velocity_, entry) > sudden_change_allowed() + blur) {
        carriage_.exceed(
            "acceleration",
            fmt::format("the speed jumped by {:.0f} mm/s", distance(last_velocity_, entry)), now);
    }
    last_velocity_ = exit;
    last_blur_ = blur;
}

void LimitChecker::came_to_rest(bool starved, Time now) {
    if (last_velocity_ == Point{}) return;
    if (const double speed = norm(last_velocity_); speed > sudden_change_allowed()) {
        if (starved) carriage_.underrun();
        carriage_.exceed("acceleration", fmt::format("it stopped dead from {:.0f} mm/s", speed),
                         now);
    }
    last_velocity_ = {};
    last_blur_ = 0;
}

}  // namespace plotline::sim::ebb
