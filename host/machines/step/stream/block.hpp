// Steps at one bit each: within an octant, a path needs only two neighbouring directions.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/protocol/op.hpp"
#include "common/stepping/lattice.hpp"

namespace plotline::machines::step {

/// Gathers the steps of one block.
class Block {
public:
    /// Returns how many of the run's steps it had room for.
    std::int32_t take(stepping::Run run);

    [[nodiscard]] std::int32_t steps() const { return steps_; }

    void write(std::uint16_t pitch, std::uint16_t top, std::uint16_t exit, std::string& ops) const;

private:
    void set_turns(std::int32_t first, std::int32_t count);

    stepping::Direction direction_{};
    std::int32_t steps_ = 0;
    bool has_turns_ = false;
    std::array<std::uint8_t, protocol::max_block_steps / 8> turns_{};
};

/// An op as it is read back.
struct StoredOp : protocol::Op {
    std::string_view turns;

    [[nodiscard]] stepping::LatticePoint offset() const;
    void append_steps(std::vector<stepping::Run>& runs) const;
};

/// Takes a whole and valid op off the front of `ops`, or leaves them as they were.
std::optional<StoredOp> take_op(std::string_view& ops);

}  // namespace plotline::machines::step
