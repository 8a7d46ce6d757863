#include "host/machines/step/stream/scale.hpp"

#include <fmt/core.h>

#include "common/base/error.hpp"
#include "common/stepping/kinematics.hpp"
#include "host/motion/servo_waits.hpp"

namespace plotline::machines::step {
namespace {

using motion::Hop;
using protocol::Setup;

/// The length of path for each step of the busier motor, in the direction where it is least.
double shortest_step(const Machine& machine) {
    const Affine map = stepping::to_motors(machine);
    return 1 / std::max(norm({map.a, map.c}), norm({map.b, map.d}));
}

double longest_step(const Machine& machine) {
    const Affine map = stepping::to_motors(machine).inverse();
    return std::max(norm(map.vector({1, 1})), norm(map.vector({1, -1})));
}

std::uint16_t milliseconds(double seconds) {
    return static_cast<std::uint16_t>(std::ceil(seconds * 1000 - 1e-6));
}

Setup pins_and_pen(const Machine& machine) {
    const PenLift& pen = machine.pen;
    const Hop longest_hop = pen.clear ? Hop::arched : Hop::full;
    const bool servo = machine.step.wiring == Wiring::step_dir;
    const int wiring = (servo ? 0 : Setup::calcomp) |
                       (machine.step.invert_x ? Setup::invert_x : 0) |
                       (machine.step.invert_y ? Setup::invert_y : 0);
    return {
        .wiring = static_cast<std::uint8_t>(wiring),
        .pulse_us = static_cast<std::uint8_t>(machine.step.pulse_us),
        .shortest_interval = static_cast<std::uint32_t>(
            std::ceil(protocol::ticks_per_second / machine.motors.max_step_rate)),
        .servo_up_us = static_cast<std::uint16_t>(servo ? std::lround(pen.up) : 0),
        .servo_down_us = static_cast<std::uint16_t>(servo ? std::lround(pen.down) : 0),
        .lift_ms = milliseconds(pen.up_delay),
        .early_lift_ms = milliseconds(motion::ServoWaits(machine).lift(longest_hop)),
        .lower_ms = milliseconds(pen.down_delay),
    };
}

protocol::HopSetup low_hops(const Machine& machine) {
    const motion::ServoWaits waits(machine);
    return {
        .servo_clear_us = static_cast<std::uint16_t>(std::lround(machine.pen.clear.value())),
        .lift_ms = milliseconds(waits.lift(Hop::low)),
        .lower_ms = milliseconds(waits.lower(Hop::low, 0)),
        .approach_lower_ms = milliseconds(waits.lower(Hop::arched, waits.over_low_reach())),
    };
}

}  // namespace

Scale::Scale(const Machine& machine)
    : unit_mm_(shortest_step(machine) / protocol::shortest_pitch),
      longest_step_mm_(longest_step(machine)),
      setup_(pins_and_pen(machine)),
      hop_setup_(machine.pen.clear ? low_hops(machine) : protocol::HopSetup{}) {
    const auto fill_limits = [&](const Limits& limits, protocol::MotionLimits& encoded) {
        const double mm_per_s = std::sqrt(2 * limits.acceleration * unit_mm_ / 256);
        const double speed = std::min(
            {limits.speed, machine.motors.max_step_rate * longest_step_mm_, UINT16_MAX * mm_per_s});
        // Rounding the top upwards makes the unit of speed smaller, and so the ramps gentler.
        const double top =
            std::clamp<double>(std::ceil(speed / mm_per_s), protocol::creep_speed, UINT16_MAX);
        const double tempo = std::ceil(protocol::ticks_per_second * unit_mm_ * top / speed);
        if (tempo * pitch(longest_step_mm_, 1) > UINT32_MAX - UINT16_MAX) {
            throw InputError(
                fmt::format("{} is too slow for the step firmware to time", machine.name),
                "raise its speeds and accelerations, or choose finer microsteps");
        }
        encoded = {static_cast<std::uint16_t>(top), static_cast<std::uint32_t>(tempo)};
        return speed;
    };
    draw_top_ = fill_limits(machine.motion.draw, setup_.draw);
    travel_top_ = fill_limits(machine.motion.travel, setup_.travel);
}

std::uint16_t Scale::pitch(double length, double steps) const {
    const double step_mm = length < steps * longest_step_mm_ ? length / steps : longest_step_mm_;
    return static_cast<std::uint16_t>(std::clamp<double>(
        std::round(step_mm / unit_mm_), protocol::shortest_pitch, protocol::longest_pitch));
}

}  // namespace plotline::machines::step
