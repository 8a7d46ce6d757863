#include "host/machines/ebb/commands.hpp"

#include <fmt/core.h>

namespace plotline::machines::ebb {
namespace {

std::string motor_terms(std::int64_t steps, const Move& move) {
    if (steps == 0) return "0,0,0";
    const std::int64_t ticks = move.ticks;
    const std::int64_t total = std::abs(steps) << 31;
    // Rounding towards zero keeps both ends of the ramp above zero.
    const auto acceleration = static_cast<std::int64_t>(2 * move.ramp * static_cast<double>(total) /
                                                        static_cast<double>(ticks * ticks));
    const std::int64_t from_rate = total - acceleration * (ticks * (ticks + 1) / 2);
    const std::int64_t base = from_rate / ticks + (from_rate % ticks > 0 ? 1 : 0);
    // The firmware takes half the acceleration off again before the first tick.
    return fmt::format("{},{},{}", std::max<std::int64_t>(base + acceleration / 2, 0), steps,
                       acceleration);
}

}  // namespace

std::string ramped_move(const Move& move) {
    const Steps steps = move.to - move.from;
    return fmt::format("LM,{},{},3", motor_terms(steps.first, move),
                       motor_terms(steps.second, move));
}

std::string steady_move(const Move& move) {
    const Steps steps = move.to - move.from;
    return fmt::format("SM,{},{},{}", move.ticks / ticks_per_ms, steps.first, steps.second);
}

std::string pen_move(bool down, double seconds, const Machine& machine) {
    constexpr long longest_ms = 65'535;
    return fmt::format("SP,{},{},{}", down ? 0 : 1,
                       std::min(std::lround(seconds * 1000), longest_ms), machine.ebb.servo.pin);
}

std::vector<std::string> servo_setup(const Machine& machine) {
    constexpr double channel_seconds = 0.003;
    const EbbServo& servo = machine.ebb.servo;
    const double percent = (servo.highest_pulse - servo.lowest_pulse) / 100.0;
    const double slew = percent * servo.channels * channel_seconds / servo.sweep_time;
    const auto set = [](int key, double value) {
        return fmt::format("SC,{},{}", key, std::max(1L, std::lround(value)));
    };
    return {set(4, servo.lowest_pulse + percent * machine.pen.up),
            set(5, servo.lowest_pulse + percent * machine.pen.down), set(8, servo.channels),
            set(11, slew * machine.ebb.raise_rate), set(12, slew * machine.ebb.lower_rate)};
}

}  // namespace plotline::machines::ebb
