#include "host/machines/gcode/planner_model.hpp"

#include <bit>
#include <utility>

#include "host/motion/plan.hpp"

namespace plotline::machines::gcode {
namespace {

/// The largest part of `direction`, measured against each axis's own limit.
double load(const PlannerModel::Axes& direction, const PlannerModel::Axes& per_limit) {
    return std::max({std::abs(direction[0]) * per_limit[0], std::abs(direction[1]) * per_limit[1],
                     std::abs(direction[2]) * per_limit[2]});
}

}  // namespace

PlannerModel::PlannerModel(const Machine& machine)
    : marlin_(machine.family == Family::marlin),
      capacity_(machine.gcode.planner_blocks),
      steps_per_mm_{machine.motors.steps_per_mm.x, machine.motors.steps_per_mm.y,
                    machine.motors.steps_per_mm.x},
      acceleration_(std::min(machine.motion.draw.acceleration, machine.motion.travel.acceleration)),
      deviation_(machine.motion.junction_deviation),
      mask_(std::bit_ceil(capacity_) - 1),
      ring_(mask_ + 1) {
    const GcodeSettings& gcode = machine.gcode;
    const double top = std::max(machine.motion.draw.speed, machine.motion.travel.speed);
    per_top_speed_ = {1 / top, 1 / top, 1 / gcode.z_speed};
    per_acceleration_ = {1 / acceleration_, 1 / acceleration_, 1 / gcode.z_acceleration};
    constexpr double stock_idle_delay = 0.025;  // $1
    idle_delay_ = gcode.is_classic_grbl() ? stock_idle_delay : 0;
    steps_[2] = std::rint(machine.pen.up * steps_per_mm_[2]);
}

void PlannerModel::move(const Axes& target, double speed, double planning) {
    Axes direction{};
    for (std::size_t i = 0; i < 3; ++i) {
        const double steps = std::rint(target[i] * steps_per_mm_[i]);
        direction[i] = (steps - std::exchange(steps_[i], steps)) / steps_per_mm_[i];
    }
    const double length = std::sqrt(direction[0] * direction[0] + direction[1] * direction[1] +
                                    direction[2] * direction[2]);
    if (count_ == capacity_) {
        run_first_block();
        reading_ = std::max(reading_, moving_until_);
    }
    if (length > 0) {
        for (double& part : direction) part /= length;
        const double top = 1 / load(direction, per_top_speed_);
        Block next{length, speed > 0 ? std::min(speed, top) : top,
                   1 / load(direction, per_acceleration_), 0, reading_};
        if (marlin_) next.acceleration = std::min(next.acceleration, acceleration_);
        if (count_ > 0) next.entry_squared = corner_squared(direction, next);
        block(count_++) = next;
        direction_ = direction;
        last_speed_ = next.speed;
    }
    reading_ += planning;
}

double PlannerModel::corner_squared(const Axes& direction, const Block& next) const {
    const double slower = std::min(last_speed_, next.speed);
    const Axes turn{direction[0] - direction_[0], direction[1] - direction_[1],
                    direction[2] - direction_[2]};
    const double turn_squared = turn[0] * turn[0] + turn[1] * turn[1] + turn[2] * turn[2];
    if (turn_squared < 2e-6) return slower * slower;
    double acceleration = std::sqrt(turn_squared) / load(turn, per_acceleration_);
    if (marlin_) acceleration = std::min(acceleration, next.acceleration);
    const double half_cosine = std::sqrt(std::max(0.0, 1 - turn_squared / 4));
    double limit = motion::corner_speed_squared(acceleration, deviation_, half_cosine);
    // Marlin takes short blocks that turn less than 45° for a curve, and keeps to its radius.
    if (marlin_ && next.length < 1 && turn_squared < 2 - std::sqrt(2.0)) {
        constexpr double least_angle = 0.033;
        limit = std::min(
            limit, next.length * acceleration / std::max(std::sqrt(turn_squared), least_angle));
    }
    return std::min(limit, slower * slower);
}

/// An 8-bit GRBL first reads what has been waiting. Marlin waits for three blocks, or a tenth of a
/// second.
double PlannerModel::start_from_rest() {
    constexpr std::size_t marlin_blocks = 3;
    constexpr double marlin_wait = 0.1;
    if (!marlin_) return has_moved_ && idle_delay_ > 0 ? reading_ : block(0).queued_at;
    return count_ >= marlin_blocks ? block(marlin_blocks - 1).queued_at
                                   : block(0).queued_at + marlin_wait;
}

void PlannerModel::run_first_block() {
    const Block& now = block(0);
    const double begins =
        std::max(moving_until_, std::exchange(at_rest_, false) ? start_from_rest() : now.queued_at);
    if (!std::exchange(has_moved_, true)) first_move_ = begins;
    const double twice_a = 2 * now.acceleration;
    const double entry = speed_ * speed_;

    // Marlin plans a block for good when it begins. GRBL does so when it would have to brake.
    const double cruise = (now.length - now.speed * now.speed / twice_a) / now.speed;
    const double ramp_up = (now.speed - speed_) / now.acceleration;
    const double decided =
        begins + (marlin_ ? 0
                          : std::max({cruise, std::min(ramp_up, now.length / now.speed),
                                      now.length / now.speed / 2}));
    double exit = entry + twice_a * now.length;
    double room = 0;
    for (std::size_t i = 1; room < exit; ++i) {
        if (i == count_ || block(i).queued_at > decided) exit = room;
        if (i == count_) break;
        exit = std::min(exit, room + block(i).entry_squared);
        room += 2 * block(i).acceleration * block(i).length;
    }
    exit = std::max(exit, entry - twice_a * now.length);

    const motion::Trapezoid shape(now.length, {now.speed, now.acceleration}, entry, exit);
    moving_until_ = begins + shape.ramp_seconds + shape.cruise_seconds;
    speed_ = std::sqrt(exit);
    moments.insert(moments.end(), now.moments, stopped_at());
    ++first_;
    --count_;
}

void PlannerModel::drain() {
    if (count_ == 0) return;
    while (count_ > 0) run_first_block();
    reading_ = std::max(reading_, moving_until_ + idle_delay_);
    speed_ = 0;
    at_rest_ = true;
}

void PlannerModel::note_moment() {
    if (count_ > 0) {
        ++block(count_ - 1).moments;
    } else {
        moments.push_back(reading_ - first_move_);
    }
}

}  // namespace plotline::machines::gcode
