#include "firmware-sim/firmware/op_queue.hpp"

namespace plotline {
namespace firmware {

using protocol::Op;

bool OpQueue::append(const uint8_t* ops, uint8_t size) {
    if (size == 0 || size > capacity - this->size()) return false;
    uint32_t length = 0;
    Op op{};
    for (uint8_t at = 0; at < size; at = static_cast<uint8_t>(at + op.size())) {
        if (!read_op(ops + at, static_cast<uint8_t>(size - at), op)) return false;
        length += op.length();
    }
    uint16_t end = received_;
    for (uint8_t i = 0; i < size; ++i) bytes_[end++ % capacity] = ops[i];
    received_ = end;
    length_ += length;
    ends_in_motion_ = op.exit > 0 || op.kind == protocol::OpKind::approach;
    return true;
}

Op OpQueue::front() const {
    uint8_t header[protocol::max_op_header_size];
    uint16_t at = consumed_;
    for (uint8_t& byte : header) byte = bytes_[at++ % capacity];
    Op op{};
    read_op(header, protocol::max_moves_size, op);
    return op;
}

void OpQueue::pop_header(const Op& op) {
    consumed_ = static_cast<uint16_t>(consumed_ + op.header_size);
    length_ -= op.length();
}

void OpQueue::clear() {
    consumed_ = received_;
    length_ = 0;
    ends_in_motion_ = false;
}

}  // namespace firmware
}  // namespace plotline
