// The text of EBB commands.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "common/machine/machine.hpp"

namespace plotline::machines::ebb {

inline constexpr std::int64_t ticks_per_ms = 25;

/// The first release with all that a NextDraw needs: the limit switch, the instant lift, and a
/// memory for dips in the supply.
inline constexpr EbbVersion nextdraw_firmware{3, 0, 2};

/// Of the two motors.
struct Steps {
    std::int64_t first = 0;
    std::int64_t second = 0;

    friend constexpr bool operator==(Steps, Steps) = default;
    friend constexpr Steps operator-(Steps a, Steps b) {
        return {a.first - b.first, a.second - b.second};
    }
};

/// A straight move of at least one step, with a constant acceleration.
struct Move {
    Steps from, to;
    std::int64_t ticks = 0;
    double ramp = 0;   ///< The speed goes from 1 - ramp to 1 + ramp times its mean. Within ±1.
    double along = 0;  ///< How far along its path it ends, in millimetres.
    double seconds = 0;
};

/// Nominally 25,000, but the interrupt of firmware 2.7 and 2.8 comes 1.5% late.
[[nodiscard]] inline double ticks_per_second(EbbVersion version) {
    return version.major == 2 && version.minor >= 7 ? 25'000 / 1.015 : 25'000;
}

/// Older firmware has only moves of constant speed, in whole milliseconds.
[[nodiscard]] inline bool has_ramps(EbbVersion version) {
    return version >= EbbVersion{2, 7, 0};
}

/// An LM, whose motors both make their last step on the move's last tick, with a rate that never
/// falls below zero: that would race firmware 2's motor and reverse firmware 3's.
[[nodiscard]] std::string ramped_move(const Move& move);

/// An SM.
[[nodiscard]] std::string steady_move(const Move& move);

enum class PenMove {
    up,
    down,
    up_to_clear,
    down_to_clear,
    up_at_once,  ///< Ahead of all that is in the queue.
};

/// The board starts nothing else for `seconds`.
[[nodiscard]] std::string pen_move(PenMove move, double seconds, const Machine& machine);

/// Must come before any pen move, since older boards' own heights are upside down.
[[nodiscard]] std::vector<std::string> servo_setup(const Machine& machine);

}  // namespace plotline::machines::ebb
