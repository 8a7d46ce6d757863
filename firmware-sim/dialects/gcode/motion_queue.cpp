#include "firmware-sim/dialects/gcode/motion_queue.hpp"

namespace plotline::sim {
namespace {

double squared(double value) {
    return value * value;
}

double size_of(const Axes& v) {
    return std::sqrt(squared(v[0]) + squared(v[1]) + squared(v[2]));
}

/// The most along `direction` that keeps each axis within its own limit.
double limit_along(const Axes& limits, const Axes& direction) {
    double share = 0;
    for (std::size_t i = 0; i < 3; ++i) share = std::max(share, std::abs(direction[i]) / limits[i]);
    return size_of(direction) / share;
}

}  // namespace

Drivetrain drivetrain_of(const Machine& machine) {
    const Motion& motion = machine.motion;
    const Point steps = machine.motors.steps_per_mm;
    const double speed = std::max(motion.draw.speed, motion.travel.speed);
    const double acceleration = std::min(motion.draw.acceleration, motion.travel.acceleration);
    Drivetrain drivetrain{{steps.x, steps.y, steps.x},
                          {speed, speed, machine.gcode.z_speed},
                          {acceleration, acceleration, machine.gcode.z_acceleration},
                          motion.junction_deviation,
                          static_cast<std::size_t>(machine.gcode.planner_blocks),
                          machine.family == Family::marlin};
    if (drivetrain.like_marlin) drivetrain.path_acceleration = acceleration;
    return drivetrain;
}

MotionQueue::State MotionQueue::Ramp::at(Time moment) const {
    const double elapsed = to_seconds(moment - begins);
    const double left = to_seconds(ends - moment);
    const double rising = (peak - first.speed) / acceleration;
    if (left <= (peak - last.speed) / acceleration) {
        const double speed = last.speed + acceleration * left;
        return {std::max(first.done, last.done - (last.speed + speed) / 2 * left), speed};
    }
    const double speed = std::min(peak, first.speed + acceleration * elapsed);
    const double risen = std::min(elapsed, rising);
    return {first.done + (first.speed + speed) / 2 * risen + peak * (elapsed - risen), speed};
}

void MotionQueue::run_until(Time now) {
    while (moving_ && ramp_.ends <= now) {
        now_ = ramp_.ends;
        if (ramp_.last.done >= blocks_.front().length) {
            show(blocks_.front().to, now_);
            blocks_.pop_front();
            ramp_.last.done = 0;
        }
        moving_ = !blocks_.empty() && !(holding_ && ramp_.last.speed == 0);
        if (moving_) {
            plan(ramp_.last, now_);
        } else {
            show_position();
        }
    }
    now_ = now;
}

void MotionQueue::add(const Axes& target, double speed) {
    Block block{.from = planned_};
    for (std::size_t i = 0; i < 3; ++i) {
        block.to[i] = std::round(target[i] * drivetrain.steps_per_mm[i]);
        block.direction[i] = (block.to[i] - block.from[i]) / drivetrain.steps_per_mm[i];
    }
    if (block.to == block.from) return;
    block.length = size_of(block.direction);
    for (double& part : block.direction) part /= block.length;
    block.speed = std::min(speed, limit_along(drivetrain.top_speed, block.direction));
    block.acceleration = std::min(drivetrain.path_acceleration,
                                  limit_along(drivetrain.acceleration, block.direction));
    block.entry_squared = blocks_.empty() ? 0 : corner_squared(blocks_.back(), block);
    blocks_.push_back(block);
    planned_ = block.to;
    if (moving_ && !holding_ && !drivetrain.like_marlin) plan(ramp_.at(now_), now_);
}

double MotionQueue::corner_squared(const Block& before, const Block& after) const {
    constexpr double nearly_one = 0.999999;
    const double cruising = squared(std::min(before.speed, after.speed));
    double cosine = 0;
    Axes turn{};
    for (std::size_t i = 0; i < 3; ++i) {
        cosine += before.direction[i] * after.direction[i];
        turn[i] = after.direction[i] - before.direction[i];
    }
    if (cosine > nearly_one) return cruising;
    if (cosine < -nearly_one) return 0;
    double acceleration = limit_along(drivetrain.acceleration, turn);
    if (drivetrain.like_marlin) acceleration = std::min(acceleration, after.acceleration);
    const double sine = std::sqrt((1 + cosine) / 2);
    double limit = acceleration * drivetrain.junction_deviation * sine / (1 - sine);
    if (drivetrain.like_marlin && after.length < 1 && cosine > std::sqrt(0.5)) {
        limit = std::min(limit, after.length * acceleration / std::max(std::acos(cosine), 0.033));
    }
    return std::min(limit, cruising);
}

void MotionQueue::plan(State state, Time moment) {
    const Block& block = blocks_.front();
    const double twice_a = 2 * block.acceleration;
    const double left = std::max(0.0, block.length - state.done);
    const double entry = squared(state.speed);
    const double slowest_exit = std::max(0.0, entry - twice_a * left);
    ramp_ = {state, {block.length, std::sqrt(slowest_exit)}, state.speed, block.acceleration};
    if (holding_) {
        ramp_.last.done = std::min(block.length, state.done + entry / twice_a);
        if (slowest_exit > 0) ramp_.last.done = block.length;
    } else {
        double exit = 0;
        for (auto later = blocks_.rbegin(); later != blocks_.rend() - 1; ++later) {
            exit = std::min(later->entry_squared, exit + 2 * later->acceleration * later->length);
        }
        exit = std::clamp(exit, slowest_exit, entry + twice_a * left);
        ramp_.last.speed = std::sqrt(exit);
        ramp_.peak =
            std::max({std::min(block.speed, std::sqrt((entry + exit + twice_a * left) / 2)),
                      state.speed, ramp_.last.speed});
    }
    const double sloped = (2 * squared(ramp_.peak) - entry - squared(ramp_.last.speed)) / twice_a;
    const double level = std::max(0.0, ramp_.last.done - state.done - sloped);
    const double seconds = (2 * ramp_.peak - state.speed - ramp_.last.speed) / block.acceleration +
                           (ramp_.peak > 0 ? level / ramp_.peak : 0);
    constexpr double longest_block = 1e8;
    ramp_.begins = moment;
    ramp_.ends = moment + std::max(Time{1}, from_seconds(std::min(seconds, longest_block)));
}

void MotionQueue::start() {
    if (moving_ || blocks_.empty()) return;
    moving_ = true;
    holding_ = false;
    plan({ramp_.last.done, 0}, now_);
    // The carriage times a plot from its first movement, so that one cannot wait for its end.
    if (head_.carriage().first_activity() == never) {
        const Axes& direction = blocks_.front().direction;
        constexpr double hair = 1e-3;
        show({shown_[0] + direction[0] * hair, shown_[1] + direction[1] * hair, shown_[2]}, now_);
    }
}

void MotionQueue::hold() {
    if (!moving_ || holding_) return;
    holding_ = true;
    plan(ramp_.at(now_), now_);
}

void MotionQueue::abort() {
    show_position();
    planned_ = shown_;
    blocks_.clear();
    ramp_ = {};
    moving_ = false;
}

void MotionQueue::show_position() {
    show(steps_now(), now_);
}

void MotionQueue::show(const Axes& steps, Time moment) {
    head_.step({steps[0] - shown_[0], steps[1] - shown_[1], steps[2] - shown_[2]}, moment);
    shown_ = steps;
}

void MotionQueue::set_position(const Axes& position) {
    for (std::size_t i = 0; i < 3; ++i) {
        shown_[i] = planned_[i] = std::round(position[i] * drivetrain.steps_per_mm[i]);
    }
}

Axes MotionQueue::steps_now() const {
    if (blocks_.empty()) return planned_;
    const Block& block = blocks_.front();
    const double share = (moving_ ? ramp_.at(now_) : ramp_.last).done / block.length;
    Axes steps{};
    for (std::size_t i = 0; i < 3; ++i) {
        steps[i] = std::round(block.from[i] + (block.to[i] - block.from[i]) * share);
    }
    return steps;
}

Axes MotionQueue::position() const {
    Axes position = steps_now();
    for (std::size_t i = 0; i < 3; ++i) position[i] /= drivetrain.steps_per_mm[i];
    return position;
}

}  // namespace plotline::sim
