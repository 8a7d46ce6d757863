// Chooses the speed of the next few steps: as fast as the host's plan allows, but never faster than
// the carriage can reach, nor than lets it stop within the steps that have arrived.
#pragma once

#include "common/protocol/op.hpp"

namespace plotline {
namespace firmware {

/// Its state is the length that it would take to stop. Under constant acceleration that grows or
/// shrinks by just the length moved, so every limit is an addition and a comparison.
class Governor {
public:
    void begin_block(const protocol::Op& block, const protocol::MotionLimits& limits);

    /// Moves on by `steps` of the block and returns the ticks that each takes. `queued` is the
    /// length that waits behind the block.
    uint32_t advance(uint8_t steps, uint32_t queued, bool braking);

    /// True if stopping takes at least so many more steps.
    bool needs(uint8_t steps) const { return stopping_ >= static_cast<uint32_t>(pitch_) * steps; }
    bool can_stop() const { return stopping_ < pitch_; }
    void stop() { stopping_ = speed_ = 0; }

    /// True if only the end of the queue kept the last steps from going faster.
    bool short_of_steps() const { return short_of_steps_; }

private:
    uint32_t stopping_ = 0;
    uint16_t speed_ = 0;
    bool short_of_steps_ = false;

    uint16_t pitch_ = protocol::shortest_pitch;
    uint16_t top_ = 0;
    uint32_t stopping_from_top_ = 0;
    uint32_t stopping_from_exit_ = 0;
    uint32_t block_left_ = 0;
    uint32_t step_tempo_ = 0;

    uint16_t mean_speed_ = 0;  ///< That `interval_` is for. Cruising then needs no division.
    uint32_t interval_ = 0;
};

}  // namespace firmware
}  // namespace plotline
