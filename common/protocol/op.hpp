// Ops are what waits in the firmware's queue: blocks of steps, and moves of the pen.
#pragma once

#include "common/protocol/message.hpp"

namespace plotline {
namespace protocol {

enum class OpKind : uint8_t {
    block,
    lift,
    lift_early,  ///< The carriage may set off before the pen is all the way up.
    lower,
    lower_and_stay,  ///< The pen is not lifted for want of steps.
    lift_clear,      ///< Only until the pen is clear of the paper.
    approach,        ///< From up to clear, while the carriage moves on.
};

/// The first byte of a block: a set top bit, the direction, and what follows.
enum BlockFlag : uint8_t {
    is_block = 0x80,
    has_turns = 8,
    has_top = 4,
    has_exit = 2,
    has_wide_pitch = 1,
};
constexpr uint8_t direction_shift = 4;

constexpr uint16_t max_block_steps = 256;
constexpr uint8_t max_op_header_size = 6;

/// Speeds in ops are in 256ths of the top speed of their MotionLimits.
constexpr uint16_t full_speed = 256;

/// All fields but the first two belong to a block. Each of its steps goes in `direction` or, if its
/// bit of the turns is set, in the next direction counterclockwise.
struct Op {
    OpKind kind;
    uint8_t header_size;
    uint8_t turns_size;  ///< The turns follow the header, lowest bit first. A plain run has none.
    uint8_t direction;   ///< In eighths of a turn, from +x towards +y.
    uint16_t steps;
    uint16_t pitch;  ///< The length along the path that each step stands for.
    uint16_t top;    ///< Not to be passed within the block,
    uint16_t exit;   ///< and at its end.

    uint8_t size() const { return static_cast<uint8_t>(header_size + turns_size); }
    uint32_t length() const { return static_cast<uint32_t>(steps) * pitch; }
    bool lowers() const { return kind == OpKind::lower || kind == OpKind::lower_and_stay; }
};

/// Reads the header at the front of `size` bytes. False unless they begin with a whole, valid op.
bool read_op(const uint8_t* bytes, uint8_t size, Op& op);

}  // namespace protocol
}  // namespace plotline
