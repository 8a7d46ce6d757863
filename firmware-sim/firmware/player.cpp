#include "firmware-sim/firmware/player.hpp"

#include "firmware-sim/firmware/pins.hpp"

namespace plotline {
namespace firmware {
namespace {

using protocol::OpKind;
using protocol::Setup;

constexpr uint16_t ticks_per_ms = protocol::ticks_per_second / 1000;
constexpr uint8_t longest_beat_ms = 4;
constexpr uint16_t longest_beat = longest_beat_ms * ticks_per_ms;

// A stride is short enough for smooth ramps, and long enough to pay for a root and a division.
constexpr uint16_t longest_stride_ticks = 3 * ticks_per_ms / 2;
constexpr uint8_t most_steps_in_stride = 64;

// What is in the pulser can no longer be held back, so it is kept short unless bursts are.
constexpr uint16_t quick_interval = ticks_per_ms / 16;
constexpr uint8_t slow_bursts_ahead = 8;

uint8_t count_bits(uint8_t bits) {
    uint8_t count = 0;
    for (; bits != 0; bits &= static_cast<uint8_t>(bits - 1)) ++count;
    return count;
}

/// The x of a step in this direction. Its y is the x of the direction a quarter turn before.
int8_t x_of(uint8_t direction) {
    const uint8_t from_southeast = (direction + 1) & 7;
    if (from_southeast % 4 == 3) return 0;
    return from_southeast < 4 ? 1 : -1;
}

/// Wraps round rather than overflow, wherever a host has set the position.
int32_t moved(int32_t coordinate, int steps) {
    return static_cast<int32_t>(static_cast<uint32_t>(coordinate) + static_cast<uint32_t>(steps));
}

uint8_t pins_for(int8_t step, bool inverted, uint8_t forward, uint8_t back) {
    if (step == 0) return 0;
    return (step > 0) != inverted ? forward : back;
}

}  // namespace

void Player::configure(const Setup& setup) {
    setup_ = setup;
    hops_ = {setup.servo_up_us, setup.lift_ms, setup.lower_ms, setup.lower_ms};
}

void Player::play() {
    if (approach_waits_ && pulser_.has_played(bursts_before_approach_)) {
        approach_waits_ = false;
        servo_us_ = hops_.servo_clear_us;
    }
    while (pulser_.size() < (interval_ < quick_interval ? Pulser::capacity : slow_bursts_ahead) &&
           advance()) {
    }
}

bool Player::abort() {
    const bool gentle = governor_.can_stop();
    governor_.stop();
    queue_.clear();
    steps_left_ = stride_left_ = 0;
    holding_ = drawing_ = hopping_ = false;
    return gentle;
}

bool Player::busy() const {
    return !pulser_.idle() || stride_left_ > 0 || wait_ms_ > 0 || pen_op_running_ || must_lift() ||
           (!held() && (steps_left_ > 0 || queue_.size() > 0));
}

bool Player::advance() {
    if (stride_left_ > 0) {
        push_steps();
    } else if (wait_ms_ > 0) {
        push_wait();
    } else if (pen_op_running_) {
        if (!pulser_.idle()) return false;
        pen_op_running_ = false;
        ++done_;
    } else if (must_lift()) {
        return move_pen(Pen::up, setup_.lift_ms);
    } else if (held()) {
        governor_.stop();
        return false;
    } else if (steps_left_ == 0) {
        return queue_.size() > 0 && begin_op();
    } else if (drawing_ && !pen_down()) {
        return lower_pen();
    } else {
        begin_stride();
    }
    return true;
}

bool Player::begin_op() {
    const protocol::Op op = queue_.front();
    if (op.kind == OpKind::block) {
        governor_.begin_block(op, drawing_ ? setup_.draw : setup_.travel);
        steps_left_ = op.steps;
        headings_[0] = heading_of(op.direction);
        headings_[1] = heading_of(static_cast<uint8_t>(op.direction + 1));
        has_turns_ = op.turns_size > 0;
        turns_left_ = 0;
    } else if (op.kind == OpKind::approach) {
        begin_approach();
    } else if (!begin_pen_op(op.kind)) {
        return false;
    }
    queue_.pop_header(op);
    return true;
}

void Player::begin_approach() {
    ++done_;
    if (pen_ != Pen::up || drawing_ || (setup_.wiring & Setup::calcomp) != 0) return;
    pen_ = Pen::approaching;
    hopping_ = approach_waits_ = true;
    pen_stays_ = false;
    bursts_before_approach_ = pulser_.pushed();
}

bool Player::begin_pen_op(OpKind kind) {
    const bool lowers = kind == OpKind::lower || kind == OpKind::lower_and_stay;
    const bool hops = kind == OpKind::lift_clear && pen_ != Pen::up;  // A hold may have lifted it.
    uint16_t lift_ms = kind == OpKind::lift ? setup_.lift_ms : setup_.early_lift_ms;
    if (hops) lift_ms = hops_.lift_ms;
    if (!(lowers ? lower_pen() : move_pen(hops ? Pen::clear : Pen::up, lift_ms))) return false;
    drawing_ = lowers;
    hopping_ = hops;
    pen_stays_ = kind == OpKind::lower_and_stay;
    pen_op_running_ = true;
    return true;
}

/// The wait goes by where the pen really is, since a hold may have lifted it during a hop.
bool Player::lower_pen() {
    if (pen_ == Pen::clear) return move_pen(Pen::down, hops_.lower_ms);
    if (pen_ == Pen::approaching) return move_pen(Pen::down, hops_.approach_lower_ms);
    return move_pen(Pen::down, setup_.lower_ms);
}

bool Player::move_pen(Pen pen, uint16_t wait_ms) {
    const bool down = pen == Pen::down;
    governor_.stop();
    if (!pulser_.idle()) return false;
    if ((setup_.wiring & Setup::calcomp) != 0) {
        // The last step has its full time before the pen's pulse, which is on the eighth beat.
        const auto eighth = static_cast<uint16_t>(setup_.shortest_interval / 8);
        pulser_.push({eighth, 8, 0x80, {0, down ? pin::pen_down : pin::pen_up}});
    } else {
        const uint16_t raised_us = pen == Pen::up ? setup_.servo_up_us : hops_.servo_clear_us;
        servo_us_ = down ? setup_.servo_down_us : raised_us;
    }
    pen_ = pen;
    approach_waits_ = false;
    wait_ms_ = wait_ms;
    interval_ = longest_beat;
    return true;
}

void Player::begin_stride() {
    uint8_t steps = 1;
    if (!governor_.can_stop() && interval_ < longest_stride_ticks) {
        auto ticks = static_cast<uint16_t>(interval_);
        for (; steps < most_steps_in_stride && ticks <= longest_stride_ticks / 2; steps *= 2) {
            ticks *= 2;
        }
    }
    if (steps > steps_left_) steps = static_cast<uint8_t>(steps_left_);
    while (holding_ && steps > 1 && !governor_.needs(steps)) steps /= 2;

    interval_ = governor_.advance(steps, queue_.length(), holding_);
    if (interval_ < setup_.shortest_interval) interval_ = setup_.shortest_interval;
    ticks_waited_ = 0;
    stride_left_ = steps;
    steps_left_ = static_cast<uint16_t>(steps_left_ - steps);
}

void Player::push_steps() {
    const uint32_t interval = interval_ - ticks_waited_;
    if (interval > longest_beat) {
        pulser_.push({longest_beat / 2, 1});
        ticks_waited_ += longest_beat / 2;
        return;
    }
    if (turns_left_ == 0) {
        turns_ = has_turns_ ? queue_.pop_byte() : 0;
        turns_left_ = 8;
    }
    uint8_t count = stride_left_ < turns_left_ ? stride_left_ : turns_left_;
    if (ticks_waited_ > 0) count = 1;
    ticks_waited_ = 0;
    pulser_.push(
        {static_cast<uint16_t>(interval), count, turns_, {headings_[0].pins, headings_[1].pins}});

    const uint8_t turned = count_bits(static_cast<uint8_t>(turns_ << (8 - count)));
    const auto straight = static_cast<uint8_t>(count - turned);
    position_.x = moved(position_.x, straight * headings_[0].x + turned * headings_[1].x);
    position_.y = moved(position_.y, straight * headings_[0].y + turned * headings_[1].y);
    done_ += count;
    stride_left_ = static_cast<uint8_t>(stride_left_ - count);
    turns_left_ = static_cast<uint8_t>(turns_left_ - count);
    if (turns_left_ > 0) turns_ = static_cast<uint8_t>(turns_ >> count);
}

void Player::push_wait() {
    const uint16_t ms = wait_ms_ < longest_beat_ms ? wait_ms_ : longest_beat_ms;
    pulser_.push({static_cast<uint16_t>(ms * ticks_per_ms), 1});
    wait_ms_ = static_cast<uint16_t>(wait_ms_ - ms);
}

Player::Heading Player::heading_of(uint8_t direction) const {
    const int8_t x = x_of(direction);
    const int8_t y = x_of(static_cast<uint8_t>(direction + 6));
    const bool calcomp = (setup_.wiring & Setup::calcomp) != 0;
    static_assert(pin::drum_forward == pin::step_x && pin::carriage_forward == pin::step_y, "");
    const uint8_t x_pins = pins_for(x, (setup_.wiring & Setup::invert_x) != 0, pin::step_x,
                                    calcomp ? pin::drum_back : pin::step_x | pin::reverse_x);
    const uint8_t y_pins = pins_for(y, (setup_.wiring & Setup::invert_y) != 0, pin::step_y,
                                    calcomp ? pin::carriage_back : pin::step_y | pin::reverse_y);
    return {x, y, static_cast<uint8_t>(x_pins | y_pins)};
}

}  // namespace firmware
}  // namespace plotline
