#include "host/machines/step/stream/block.hpp"

#include <bit>

namespace plotline::machines::step {

using stepping::Direction;

std::int32_t Block::take(stepping::Run run) {
    const std::int32_t count = std::min(run.count, protocol::max_block_steps - steps_);
    if (count == 0) return 0;
    if (steps_ == 0) direction_ = run.direction;
    if (run.direction == turned(direction_, 1)) {
        set_turns(steps_, count);
    } else if (run.direction == turned(direction_, -1) && !has_turns_) {
        direction_ = run.direction;
        set_turns(0, steps_);
    } else if (run.direction != direction_) {
        return 0;
    }
    steps_ += count;
    return count;
}

void Block::set_turns(std::int32_t first, std::int32_t count) {
    has_turns_ = true;
    for (std::int32_t i = first; i < first + count; ++i) {
        turns_[i / 8] |= static_cast<std::uint8_t>(1U << (i % 8));
    }
}

void Block::write(std::uint16_t pitch, std::uint16_t top, std::uint16_t exit,
                  std::string& ops) const {
    const std::size_t first = ops.size();
    int flags = protocol::is_block | static_cast<int>(direction_) << protocol::direction_shift;
    ops += {0, static_cast<char>(steps_ - 1), static_cast<char>(pitch)};
    const auto add_field = [&](bool needed, protocol::BlockFlag flag, int value) {
        if (!needed) return;
        flags |= flag;
        ops += static_cast<char>(value);
    };
    add_field(pitch > UINT8_MAX, protocol::has_wide_pitch, pitch >> 8U);
    add_field(top < protocol::full_speed, protocol::has_top, top);
    add_field(exit < top, protocol::has_exit, exit);
    if (has_turns_) {
        flags |= protocol::has_turns;
        ops.append(turns_.begin(), turns_.begin() + (steps_ + 7) / 8);
    }
    ops[first] = static_cast<char>(flags);
}

stepping::LatticePoint StoredOp::offset() const {
    int turned_steps = 0;
    int left = steps;
    for (const char byte : turns) {
        const unsigned used = (1U << std::min(left, 8)) - 1;
        turned_steps += std::popcount(static_cast<unsigned char>(byte) & used);
        left -= 8;
    }
    const auto first = static_cast<Direction>(direction);
    return stepping::offset(first) * (steps - turned_steps) +
           stepping::offset(turned(first, 1)) * turned_steps;
}

void StoredOp::append_steps(std::vector<stepping::Run>& runs) const {
    const auto first = static_cast<Direction>(direction);
    if (turns.empty()) {
        runs.push_back({first, steps});
        return;
    }
    for (int i = 0; i < steps; ++i) runs.push_back({turned(first, turns[i / 8] >> (i % 8) & 1)});
}

std::optional<StoredOp> take_op(std::string_view& ops) {
    StoredOp op{};
    const auto size = static_cast<std::uint8_t>(std::min<std::size_t>(ops.size(), UINT8_MAX));
    if (!read_op(reinterpret_cast<const std::uint8_t*>(ops.data()), size, op)) return std::nullopt;
    op.turns = ops.substr(op.header_size, op.turns_size);
    ops.remove_prefix(op.size());
    return op;
}

}  // namespace plotline::machines::step
