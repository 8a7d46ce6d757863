// What a controller says of each of its axes: its range, and how it homes.
#pragma once

#include <span>

#include "host/machines/gcode/grbl/replies.hpp"
#include "host/machines/gcode/grbl/settings.hpp"

namespace plotline::machines::gcode::grbl {

/// In machine coordinates.
struct Axis {
    double low = 0, high = 0;
    bool soft_limits = false;
    bool homes = false;  ///< `$H` moves it to its switch.
    bool homes_positive = true;
    std::optional<double> homed_at;  ///< Its count after that, where that is certain.
    double pull_off = 0;             ///< The part of the range that homing leaves behind it.
    bool is_servo = false;           ///< It stands still outside its range.
    int cycle = 0;                   ///< FluidNC homes the lowest first.

    [[nodiscard]] bool reaches(double position) const;

    friend bool operator==(const Axis&, const Axis&) = default;
};

/// X is 0 and Z is 2. GRBL does not tell whether it homes Z. `zeroes_at_switch` is its
/// HOMING_FORCE_SET_ORIGIN.
[[nodiscard]] Axis axis_from_settings(const Settings& settings, int index, Firmware firmware,
                                      bool zeroes_at_switch);

/// From FluidNC's answer to `$/axes/x`, which is that section of its config.yaml.
[[nodiscard]] std::optional<Axis> axis_from_config(std::span<const std::string> lines);

/// How far the pen's heights must be shifted for a servo to move at all. Work coordinates are
/// machine coordinates less `offset`.
[[nodiscard]] double shift_into_range(const PenLift& pen, const Axis& z, double offset);

/// Where FluidNC's axes contradict a profile.
[[nodiscard]] Warnings contradictions(std::span<const Axis, 3> axes, double z_offset,
                                      const Machine& machine);

}  // namespace plotline::machines::gcode::grbl
