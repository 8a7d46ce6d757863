#include "firmware-sim/firmware/governor.hpp"

namespace plotline {
namespace firmware {
namespace {

uint32_t stopping_length(uint16_t speed) {
    return static_cast<uint32_t>(speed) * speed >> 8;
}

/// The inverse of the last: a square root, one bit at a time.
uint16_t speed_that_stops_in(uint32_t length) {
    const uint32_t square = length << 8;
    uint16_t root = 0;
    for (uint16_t bit = 0x8000; bit != 0; bit >>= 1) {
        const uint16_t trial = root | bit;
        if (static_cast<uint32_t>(trial) * trial <= square) root = trial;
    }
    return root;
}

template <typename Number>
Number least(Number a, Number b) {
    return a < b ? a : b;
}

}  // namespace

void Governor::begin_block(const protocol::Op& block, const protocol::MotionLimits& limits) {
    const uint32_t limit = limits.top;
    pitch_ = block.pitch;
    top_ = static_cast<uint16_t>((limit * block.top + 255) >> 8);
    stopping_from_top_ = stopping_length(top_);
    stopping_from_exit_ = block.exit < block.top
                              ? stopping_length(static_cast<uint16_t>(limit * block.exit >> 8))
                              : stopping_from_top_;
    block_left_ = block.length();
    stopping_ = least(stopping_, stopping_from_top_);
    speed_ = least(speed_, top_);

    const uint32_t step_tempo = limits.tempo * pitch_;
    if (step_tempo != step_tempo_) mean_speed_ = 0;
    step_tempo_ = step_tempo;
}

uint32_t Governor::advance(uint8_t steps, uint32_t queued, bool braking) {
    const uint32_t length = static_cast<uint32_t>(pitch_) * steps;
    block_left_ -= length;
    const uint32_t possible = braking ? stopping_ - least(stopping_, length) : stopping_ + length;
    const uint32_t planned = least(stopping_from_top_, stopping_from_exit_ + block_left_);
    stopping_ = least(possible, planned);
    short_of_steps_ = block_left_ + queued < stopping_;
    if (short_of_steps_) stopping_ = block_left_ + queued;

    const uint32_t speed_before = speed_;
    speed_ = stopping_ == stopping_from_top_ ? top_ : speed_that_stops_in(stopping_);
    auto mean = static_cast<uint16_t>((speed_before + speed_ + 1) / 2);
    if (mean < protocol::creep_speed) mean = least(protocol::creep_speed, top_);
    if (mean != mean_speed_) {
        mean_speed_ = mean;
        interval_ = (step_tempo_ + mean / 2) / mean;
    }
    return interval_;
}

}  // namespace firmware
}  // namespace plotline
