// One motor's part of a move, with the firmware's own arithmetic: on each tick the acceleration
// is added to the rate and the rate to an accumulator, whose overflow is a step.
#pragma once

#include <cstdint>

#include "common/base/time.hpp"

namespace plotline::sim::ebb {

inline constexpr Time tick = std::chrono::microseconds(40);
inline constexpr std::int64_t one_step = std::int64_t{1} << 31;

struct Axis {
    std::int64_t rate = 0;
    std::int64_t acceleration = 0;
    std::int64_t steps_left = 0;
    std::int64_t accumulator = 0;

    /// Firmware 2 sets the direction apart, and a rate that falls below zero wraps to the fastest.
    /// With 0 here, as in firmware 3, the rate is signed and the motor turns round.
    int direction = 0;

    std::int64_t position = 0;

    /// Runs for `ticks`, or until its last step. Returns how many ticks that took.
    std::int64_t run(std::int64_t ticks);

    /// Signed, in steps a second.
    [[nodiscard]] double speed() const;

private:
    void run_one_tick();
};

}  // namespace plotline::sim::ebb
