// The ops that have been received and not yet begun, still in their compact form.
#pragma once

#include "common/protocol/op.hpp"

namespace plotline {
namespace firmware {

class OpQueue {
public:
    static constexpr uint16_t capacity = 1024;

    /// Takes all of the ops or, if one is malformed or they do not fit, none.
    bool append(const uint8_t* ops, uint8_t size);

    protocol::Op front() const;

    /// Leaves the op's turns at the front.
    void pop_header(const protocol::Op& op);
    uint8_t pop_byte() { return bytes_[consumed_++ % capacity]; }

    void clear();

    uint16_t size() const { return static_cast<uint16_t>(received_ - consumed_); }
    uint16_t received() const { return received_; }
    uint16_t consumed() const { return consumed_; }

    /// The length of path in the blocks that have not been begun.
    uint32_t length() const { return length_; }

    /// True if the last op received leaves the carriage at speed, so that more must be coming.
    bool ends_in_motion() const { return ends_in_motion_; }

private:
    uint8_t bytes_[capacity] = {};
    uint16_t received_ = 0;
    uint16_t consumed_ = 0;
    uint32_t length_ = 0;
    bool ends_in_motion_ = false;
};

}  // namespace firmware
}  // namespace plotline
