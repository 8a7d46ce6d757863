// Tells the carriage of moves that break the profile's speed or acceleration, at which real motors
// may lose steps.
#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <numbers>

#include "firmware-sim/rig/carriage.hpp"

namespace plotline::sim::ebb {

class LimitChecker {
public:
    LimitChecker(const Motion& motion, Carriage& carriage) : motion_(motion), carriage_(carriage) {}

    /// A move that has just ended. Millimetres and seconds.
    struct Move {
        Point entry, exit;  ///< Velocities.
        double seconds = 0;
        double step = 0;  ///< How far one step of each motor goes.
        bool pen_up = true;
    };

    void moved(const Move& move, Time now) {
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
            carriage_.exceed(
                "acceleration",
                fmt::format("a move gained {:.0f} mm/s²", distance(entry, exit) / seconds), now);
        }
        if (distance(last_velocity_, entry) > sudden_change_allowed() + blur) {
            carriage_.exceed(
                "acceleration",
                fmt::format("the speed jumped by {:.0f} mm/s", distance(last_velocity_, entry)),
                now);
        }
        last_velocity_ = exit;
        last_blur_ = blur;
    }

    void cut_short(Point velocity) { last_velocity_ = velocity; }

    /// No move follows. `starved` if the host was late in the middle of a stroke.
    void came_to_rest(bool starved, Time now) {
        if (last_velocity_ == Point{}) return;
        if (const double speed = norm(last_velocity_); speed > sudden_change_allowed()) {
            if (starved) carriage_.underrun();
            carriage_.exceed("acceleration", fmt::format("it stopped dead from {:.0f} mm/s", speed),
                             now);
        }
        last_velocity_ = {};
        last_blur_ = 0;
    }

private:
    [[nodiscard]] double sudden_change_allowed() const {
        const double acceleration =
            std::max(motion_.draw.acceleration, motion_.travel.acceleration);
        return std::sqrt(8 * acceleration * motion_.junction_deviation) + last_blur_;
    }

    Motion motion_;
    Carriage& carriage_;
    Point last_velocity_;
    double last_blur_ = 0;  ///< How far whole steps alone may have put that velocity off.
};

}  // namespace plotline::sim::ebb
