#include "firmware-sim/dialects/step/mechanism.hpp"

#include <fmt/core.h>

#include <numbers>
#include <utility>

#include "firmware-sim/firmware/pins.hpp"

namespace plotline::sim {
namespace {

using namespace std::chrono_literals;
namespace pin = firmware::pin;

/// Short windows catch a jolt, and long ones a ramp that is only a little too steep.
constexpr std::array<std::size_t, 3> windows_ms{6, 20, 80};

/// The protocol rounds speeds and the lengths of steps.
constexpr double rounding_margin = 1.02;

/// What a millisecond clock may cut off a delay.
constexpr Time delay_margin = 500us;

}  // namespace

StepMechanism::StepMechanism(Machine machine, Carriage& carriage, Time servo_lag)
    : machine_(std::move(machine)),
      carriage_(carriage),
      servo_lag_(to_seconds(servo_lag)),
      shortest_step_(from_seconds(1 / machine_.motors.max_step_rate) - 1ns),
      step_mm_(1 / std::min(machine_.motors.steps_per_mm.x, machine_.motors.steps_per_mm.y)) {
    if (machine_.pen.clear || machine_.simulator.pen_contact) horn_.emplace(machine_, carriage_);
}

void StepMechanism::pulse(std::uint8_t pins, Time now) {
    const auto high = [pins](std::uint8_t which) { return (pins & which) != 0 ? 1 : 0; };
    if (machine_.step.wiring == Wiring::step_dir) {
        step(high(pin::step_x) * (1 - 2 * high(pin::reverse_x)),
             high(pin::step_y) * (1 - 2 * high(pin::reverse_y)), now);
    } else if (high(pin::pen_down | pin::pen_up) != 0) {
        move_pen(high(pin::pen_down) != 0, now);
    } else {
        step(high(pin::drum_forward) - high(pin::drum_back),
             high(pin::carriage_forward) - high(pin::carriage_back), now);
    }
}

void StepMechanism::step(int first, int second, Time now) {
    if (now - last_step_ < shortest_step_) {
        carriage_.exceed(
            "step rate",
            fmt::format("steps came at {:.0f} a second, but the motors manage {:.0f}",
                        1 / to_seconds(now - last_step_), machine_.motors.max_step_rate),
            now);
    }
    if (now < pen_settled_) carriage_.exceed("pen", "the carriage moved before the pen had", now);
    if (horn_) horn_->run_until(now);
    last_step_ = now;

    const Point turn{machine_.step.invert_x ? -1.0 * first : first,
                     machine_.step.invert_y ? -1.0 * second : second};
    const Point halves = machine_.motors.kinematics == Kinematics::corexy
                             ? Point{turn.x + turn.y, turn.x - turn.y}
                             : turn * 2;
    // Counting in whole half steps keeps rounding from adding up, and follows a move by hand.
    const Point per_mm = machine_.motors.steps_per_mm * 2;
    const Point at = carriage_.position();
    carriage_.move_to({(std::round(at.x * per_mm.x) + halves.x) / per_mm.x,
                       (std::round(at.y * per_mm.y) + halves.y) / per_mm.y},
                      now);
}

void StepMechanism::set_servo(int pulse_us, Time now) {
    if (horn_) horn_->run_until(now);
    if (pulse_us == std::exchange(servo_us_, pulse_us) || pulse_us == 0) return;
    const double share = (pulse_us - machine_.pen.down) / (machine_.pen.up - machine_.pen.down);
    carriage_.lift_to(share);
    const double height = carriage_.pens_share(share);
    horn_ ? move_horn(height, now) : move_pen(height < 0.5, now);
}

/// The servo is only just quick enough for the profile's delays.
void StepMechanism::move_horn(double height, Time now) {
    constexpr double margin = 0.98;
    constexpr double instant = 1e-6;
    const double start_seconds = 0.045 - servo_lag_;
    const double way = height - horn_->height_at(now);
    const PenLift& pen = machine_.pen;
    const double delay = std::max(instant, (way > 0 ? pen.up_delay : pen.down_delay) - servo_lag_);
    const double settling = std::lerp(std::min(start_seconds, delay), delay, std::abs(way));
    horn_->move_to(height, 1 / (margin * delay), margin * settling, now);
}

void StepMechanism::move_pen(bool down, Time now) {
    if (down == carriage_.pen_down()) return;
    const PenLift& pen = machine_.pen;
    const double delay = (down ? pen.down_delay : pen.up_delay * (1 - pen.overlap)) - servo_lag_;
    pen_settled_ = now + from_seconds(delay) - delay_margin;
    carriage_.set_pen_down(down, now);
}

void StepMechanism::allow_sudden_stop(Time now) {
    // Steps that had already been timed still come.
    sudden_stop_until_ = now + 50ms;
}

void StepMechanism::inspect(Time now) {
    const Snapshot snapshot{carriage_.position(), carriage_.pen_down()};
    if (std::exchange(moves_by_hand_, carriage_.moves_by_hand()) != carriage_.moves_by_hand()) {
        history_.fill(snapshot);
    }
    if (sudden_stop_until_ > 0s) {
        history_.fill(snapshot);
        if (now > sudden_stop_until_) sudden_stop_until_ = 0s;
    }
    history_[++inspections_ % history_.size()] = snapshot;
    inspect_window(windows_ms[inspections_ % windows_ms.size()], now);
}

const StepMechanism::Snapshot& StepMechanism::before(std::size_t lag) const {
    return history_[(inspections_ - lag) % history_.size()];
}

void StepMechanism::inspect_window(std::size_t lag, Time now) {
    const Motion& motion = machine_.motion;
    const Snapshot& first = before(2 * lag);
    const Snapshot& middle = before(lag);
    const Snapshot& last = before(0);
    Limits limits = last.pen_down ? motion.draw : motion.travel;
    // A whole stroke or a whole hop can hide between two snapshots only if the pen is quick.
    const double seconds = to_seconds(1ms * lag);
    if (first.pen_down != last.pen_down || middle.pen_down != last.pen_down ||
        seconds > machine_.pen.down_delay) {
        limits = {std::max(motion.draw.speed, motion.travel.speed),
                  std::max(motion.draw.acceleration, motion.travel.acceleration)};
    }

    // Each position may be a step from the true path.
    const double moved = distance(middle.position, last.position);
    if (moved > limits.speed * seconds * rounding_margin + 3 * step_mm_) {
        carriage_.exceed("speed",
                         fmt::format("the carriage went at {:.0f} mm/s, but may go at {:.0f}",
                                     moved / seconds, limits.speed),
                         now);
    }
    // Acceleration is limited along the path and across it, and a corner is a small jolt.
    const double swerve = norm(last.position - middle.position * 2 + first.position);
    const double jolt = std::sqrt(8 * limits.acceleration * motion.junction_deviation);
    const double allowed = (std::numbers::sqrt2 * limits.acceleration * seconds + jolt) * seconds;
    if (swerve > allowed * rounding_margin + 4 * step_mm_) {
        carriage_.exceed(
            "acceleration",
            fmt::format("the carriage was pulled at {:.0f} mm/s², but may be at {:.0f}",
                        swerve / (seconds * seconds), limits.acceleration),
            now);
    }
}

}  // namespace plotline::sim
