// GRBL's `$$` settings, and where they contradict a profile.
#pragma once

#include <algorithm>
#include <map>

#include "common/base/error.hpp"
#include "common/machine/machine.hpp"

namespace plotline::machines::gcode::grbl {

/// Those for axes are X's. Y and Z follow.
namespace setting {
inline constexpr int idle_delay = 1;
inline constexpr int junction_deviation = 11;
inline constexpr int arc_tolerance = 12;
inline constexpr int soft_limits = 20;
inline constexpr int homing = 22;
inline constexpr int homing_directions = 23;
inline constexpr int pull_off = 27;
inline constexpr int top_power = 30;
inline constexpr int laser = 32;
inline constexpr int sleep = 62;  ///< grblHAL's.
inline constexpr int steps_per_mm = 100;
inline constexpr int top_rate = 110;
inline constexpr int acceleration = 120;
inline constexpr int travel = 130;
inline constexpr int keeps_tool = 485;  ///< grblHAL's.
}  // namespace setting

/// Any may be missing: FluidNC lists only a few.
struct Settings {
    std::map<int, double> values;

    [[nodiscard]] double get(int number, double otherwise) const {
        const auto found = values.find(number);
        return found == values.end() ? otherwise : found->second;
    }

    /// Of a setting that is a sum of flags.
    [[nodiscard]] bool has_flag(int number, int flag, int otherwise = 0) const {
        constexpr double all_flags = 65535;
        return (static_cast<int>(std::clamp<double>(get(number, otherwise), 0, all_flags)) &
                flag) != 0;
    }
};

[[nodiscard]] Warnings contradictions(const Settings& settings, const Machine& machine);

}  // namespace plotline::machines::gcode::grbl
