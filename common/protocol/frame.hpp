// A frame is a message and its CRC-32, freed of zeros by COBS, between two zeros.
#pragma once

#include "common/protocol/message.hpp"

namespace plotline {
namespace protocol {

constexpr uint8_t crc_size = 4;
constexpr uint8_t frame_overhead = crc_size + 3;

/// `frame` needs room for `size + frame_overhead` bytes, which is what this returns.
uint8_t write_frame(const uint8_t* message, uint8_t size, uint8_t* frame);

/// Finds the whole messages in a stream of bytes. After damage it starts afresh at the next zero.
class FrameReader {
public:
    /// True if this byte ended a message, which can be read until the next call.
    bool take(uint8_t byte);

    Kind kind() const { return static_cast<Kind>(bytes_[0]); }
    uint8_t tag() const { return bytes_[1]; }
    const uint8_t* body() const { return bytes_ + heading_size; }
    uint8_t body_size() const { return body_size_; }

private:
    void store(uint8_t byte);

    uint8_t bytes_[max_message_size + crc_size] = {};
    uint8_t size_ = 0;
    uint8_t body_size_ = 0;
    uint8_t until_zero_ = 0;  ///< Bytes to the next that stands for a zero. None between frames.
    bool too_long_ = false;
    uint32_t crc_ = 0;
};

}  // namespace protocol
}  // namespace plotline
