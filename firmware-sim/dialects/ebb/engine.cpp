#include "firmware-sim/dialects/ebb/engine.hpp"

#include <algorithm>
#include <utility>

namespace plotline::sim::ebb {
namespace {

constexpr std::int64_t ticks_in_a_slice = 125;

bool moving(const Axes& axes) {
    return axes[0].steps_left > 0 || axes[1].steps_left > 0;
}

/// A pen command without a wait takes one tick, which no motor notices.
bool halts_motors(const Task& task) {
    return task.kind != Task::Kind::move && (task.kind != Task::Kind::pen || task.delay > Time{});
}

/// The interrupt sets its timer anew, and some versions take longer to get to that.
Time tick_of(EbbVersion version) {
    using namespace std::chrono_literals;
    if (version.major >= 3) return tick + 40ns;
    return version >= EbbVersion{2, 7, 0} ? tick + 600ns : tick;
}

}  // namespace

Engine::Engine(const Machine& machine, Carriage& carriage)
    : machine_(machine),
      tick_(tick_of(machine.ebb.firmware)),
      carriage_(carriage),
      servo_(machine, carriage),
      limits_(machine.motion, carriage) {}

void Engine::run_until(Time now) {
    now_ = now;
    servo_.run_until(now_);
    if (now_ >= slice_end_) end_slice();
    watch_limit();
    if (current_) return;
    if (motor_timeout > Time{} && now_ >= slice_start_ + motor_timeout) motors_on = {};
    if (queue_.empty() || halts_motors(queue_.front())) {
        limits_.came_to_rest(queue_.empty() && draws_, now_);
    }
    if (queue_.empty()) return;
    begin(queue_.front());
    queue_.pop_front();
}

void Engine::begin(const Task& task) {
    current_ = task.kind;
    slice_start_ = now_;
    slice_end_ = now_ + tick_ * std::max<std::int64_t>(1, task.delay / tick);
    if (task.kind == Task::Kind::enable) enable(task.modes);
    if (task.kind == Task::Kind::pen) {
        pen_up_ = task.pen_up;
        draws_ = task.draws;
        servo_.command(task.signal, now_);
    }
    if (task.kind != Task::Kind::move) return;
    if (moves_enable_motors) motors_on = {true, true};
    for (const int motor : {0, 1}) {
        Axis axis = task.axes.at(motor);
        axis.position = axes_.at(motor).position;
        axis.accumulator = axes_.at(motor).accumulator;
        if (task.clear & (1 << motor)) {
            const std::int64_t first_rate = axis.rate + axis.acceleration;
            const bool falls = first_rate < 0 || (first_rate == 0 && axis.acceleration < 0);
            axis.accumulator = axis.direction == 0 && falls ? one_step - 1 : 0;
        }
        axes_.at(motor) = axis;
    }
    move_start_ = axes_;
    move_began_ = now_;
    plan_slice();
}

void Engine::plan_slice() {
    const auto plan = [&](std::int64_t ticks) {
        after_slice_ = axes_;
        slice_end_ = now_ + tick_ * std::max({after_slice_[0].run(ticks),
                                              after_slice_[1].run(ticks), std::int64_t{1}});
    };
    slice_start_ = now_;
    plan(ticks_in_a_slice);
    if (limit_mask_ != 0 && trips_limit(place_after_slice())) plan(1);
}

Point Engine::place_after_slice() const {
    const auto steps = [&](std::size_t motor) {
        if (!motors_on.at(motor) || !has_power) return 0.0;
        return static_cast<double>(after_slice_.at(motor).position - axes_.at(motor).position);
    };
    const Point place = carriage_.position() + millimetres({steps(0), steps(1)});
    // At the end of Y, the belt turns a released second motor.
    const bool slides = !motors_on[1] && machine_.motors.kinematics == Kinematics::corexy;
    return slides && place.y < 0 ? Point{place.x + place.y, 0} : place;
}

void Engine::end_slice() {
    slice_end_ = never;
    if (current_ == Task::Kind::move) {
        carriage_.move_to(place_after_slice(), now_);
        axes_ = after_slice_;
        if (moving(axes_)) return plan_slice();
        limits_.moved({velocity(move_start_), velocity(axes_), to_seconds(now_ - move_began_),
                       norm(millimetres({1, 1})), !draws_},
                      now_);
    }
    current_.reset();
}

Point Engine::millimetres(Point steps) const {
    const Motors& motors = machine_.motors;
    if (motors.kinematics == Kinematics::corexy) {
        steps = Point{steps.x + steps.y, steps.x - steps.y} / 2;
    }
    return Point{steps.x / motors.steps_per_mm.x, steps.y / motors.steps_per_mm.y} *
           (1.0 * machine_.ebb.microsteps / microsteps_);
}

Point Engine::velocity(const Axes& axes) const {
    return millimetres({axes[0].speed(), axes[1].speed()}) * (to_seconds(tick) / to_seconds(tick_));
}

bool Engine::stop(bool only_moves) {
    const auto stops = [&](Task::Kind kind) { return !only_moves || kind == Task::Kind::move; };
    bool stopped = std::erase_if(queue_, [&](const Task& task) { return stops(task.kind); }) > 0;
    if (current_ && stops(*current_)) {
        stopped = true;
        if (current_ == Task::Kind::move) limits_.cut_short(velocity(axes_));
        current_.reset();
        slice_end_ = never;
        axes_[0].steps_left = axes_[1].steps_left = 0;
    }
    return stopped;
}

void Engine::lift_at_once(const Task& lift, bool for_good) {
    pen_up_ = true;
    servo_.command(lift.signal, now_);
    // This ends a plot, not a stroke, so the line that it trails off is no drag.
    carriage_.settle_pen_at(now_);
    for (Task& task : queue_) {
        if (!for_good || task.kind != Task::Kind::pen) continue;
        task.signal.pulse = lift.signal.pulse;
        task.pen_up = true;
    }
}

void Engine::watch_pins(std::int64_t mask) {
    limit_mask_ = mask;
    if (mask == 0) at_limit = false;
}

/// Only RB1 is ever high: when its switch is pressed, or the machine has none.
bool Engine::trips_limit(Point place) const {
    constexpr double rounding = 1e-6;  // mm
    const bool open = reads_switch && (!machine_.travel.homing || place.x < rounding);
    return (~((open ? 2 : 0) ^ limit_levels) & limit_mask_) != 0;
}

void Engine::watch_limit() {
    if (at_limit || !trips_limit(carriage_.position())) return;
    at_limit = true;
    stop(false);
    limits_.cut_short({});  // The switch is met slowly enough to stop dead.
}

std::array<std::int64_t, 4> Engine::steps_to_come() const {
    const Axes waiting = queue_.empty() ? Axes{} : queue_.front().axes;
    return {waiting[0].steps_left, waiting[1].steps_left, axes_[0].steps_left, axes_[1].steps_left};
}

void Engine::enable(std::array<int, 2> modes) {
    if (modes[0] >= 1 && modes[0] <= 5) microsteps_ = 32 >> modes[0];
    motors_on = {modes[0] > 0, modes[1] > 0};
    at_limit = false;
    if (machine_.ebb.firmware >= EbbVersion{2, 6, 2}) clear_position();
}

void Engine::clear_position() {
    if (reads_switch) carriage_.note_homed();
    for (const int motor : {0, 1}) {
        after_slice_.at(motor).position -= std::exchange(axes_.at(motor).position, 0);
        axes_.at(motor).accumulator = 0;
    }
}

void Engine::reset() {
    stop(false);
    enable({1, 1});
    clear_position();
    motors_on = {};
    moves_enable_motors = true;
    motor_timeout = {};
    queue_depth = 1;
    pen_up_ = true;
    draws_ = reads_switch = false;
    limit_levels = 0;
    watch_pins(0);
}

int Engine::status() const {
    return (queue_.empty() ? 0 : 1) | (axes_[1].steps_left > 0 ? 2 : 0) |
           (axes_[0].steps_left > 0 ? 4 : 0) | (current_ || !queue_.empty() ? 8 : 0) |
           (pen_up_ ? 16 : 0);
}

std::array<std::int64_t, 2> Engine::position() const {
    Axes axes = axes_;
    if (const std::int64_t ticks = (now_ - slice_start_) / tick_; ticks > 0) {
        for (Axis& axis : axes) axis.run(std::min(ticks, ticks_in_a_slice));
    }
    return {axes[0].position, axes[1].position};
}

}  // namespace plotline::sim::ebb
