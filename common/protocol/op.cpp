#include "common/protocol/op.hpp"

namespace plotline {
namespace protocol {

bool read_op(const uint8_t* bytes, uint8_t size, Op& op) {
    if (size == 0) return false;
    const uint8_t first = *bytes++;
    const auto has = [first](BlockFlag flag) { return (first & flag) != 0; };
    if (!has(is_block)) {
        op = {static_cast<OpKind>(first), 1};
        return op.kind >= OpKind::lift && op.kind <= OpKind::approach;
    }
    op.kind = OpKind::block;
    op.header_size = static_cast<uint8_t>(3 + has(has_wide_pitch) + has(has_top) + has(has_exit));
    if (size < op.header_size) return false;
    op.direction = (first >> direction_shift) & 7;
    op.turns_size = has(has_turns) ? static_cast<uint8_t>(*bytes / 8 + 1) : 0;
    op.steps = static_cast<uint16_t>(*bytes++ + 1);
    op.pitch = *bytes++;
    if (has(has_wide_pitch)) op.pitch = static_cast<uint16_t>(op.pitch + *bytes++ * 256U);
    op.top = has(has_top) ? *bytes++ : full_speed;
    op.exit = has(has_exit) ? *bytes : op.top;
    return size >= op.size() && op.top > 0 && op.pitch >= shortest_pitch &&
           op.pitch <= longest_pitch;
}

}  // namespace protocol
}  // namespace plotline
