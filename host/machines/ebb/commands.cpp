#include "host/machines/ebb/commands.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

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

double pulse_per_percent(const EbbServo& servo) {
    return (servo.highest_pulse - servo.lowest_pulse) / 100.0;
}

long pulse_for(const EbbServo& servo, double height) {
    return std::lround(servo.lowest_pulse + pulse_per_percent(servo) * height);
}

/// How far the pulse changes in one frame. To the board, zero means no limit.
long slew_for(const EbbServo& servo, double rate) {
    constexpr double channel_seconds = 0.003;
    const double slew =
        pulse_per_percent(servo) * servo.channels * channel_seconds / servo.sweep_time;
    return std::max(1L, std::lround(slew * rate));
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

std::string pen_move(PenMove move, double seconds, const Machine& machine) {
    constexpr long longest_ms = 65'535;
    const long ms = std::min(std::lround(seconds * 1000), longest_ms);
    const EbbSettings& ebb = machine.ebb;
    if (move != PenMove::up_to_clear && move != PenMove::down_to_clear) {
        const int state = move == PenMove::down ? 0 : move == PenMove::up ? 1 : 2;
        return fmt::format("SP,{},{},{}", state, ms, ebb.servo.pin);
    }
    // SP knows only two heights. S2 takes any, and numbers the pins as the chip does.
    constexpr int first_pin = 3;
    const double rate = move == PenMove::up_to_clear ? ebb.raise_rate : ebb.lower_rate;
    return fmt::format("S2,{},{},{},{}", pulse_for(ebb.servo, machine.pen.clear.value()),
                       first_pin + ebb.servo.pin, slew_for(ebb.servo, rate), ms);
}

std::vector<std::string> servo_setup(const Machine& machine) {
    const EbbServo& servo = machine.ebb.servo;
    const auto set = [](int key, long value) { return fmt::format("SC,{},{}", key, value); };
    return {set(4, pulse_for(servo, machine.pen.up)), set(5, pulse_for(servo, machine.pen.down)),
            set(8, servo.channels), set(11, slew_for(servo, machine.ebb.raise_rate)),
            set(12, slew_for(servo, machine.ebb.lower_rate))};
}

}  // namespace plotline::machines::ebb
