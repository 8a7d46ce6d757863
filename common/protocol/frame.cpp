#include "common/protocol/frame.hpp"

namespace plotline {
namespace protocol {
namespace {

// The CRC of zlib and Ethernet. Sixteen bits would let damage through in a long plot on a bad line.
constexpr uint32_t crc_start = 0xffffffff;
constexpr uint32_t crc_polynomial = 0xedb88320;
constexpr uint32_t crc_after_itself = 0xdebb20e3;

uint32_t add_to_crc(uint32_t crc, uint8_t byte) {
    crc ^= byte;
    for (uint8_t bit = 8; bit > 0; --bit) {
        const bool carry = (static_cast<uint8_t>(crc) & 1) != 0;
        crc >>= 1;
        if (carry) crc ^= crc_polynomial;
    }
    return crc;
}

}  // namespace

uint8_t write_frame(const uint8_t* message, uint8_t size, uint8_t* frame) {
    uint8_t* next = frame + 2;
    uint32_t crc = crc_start;
    for (uint8_t i = 0; i < size; ++i) crc = add_to_crc(crc, *next++ = message[i]);
    detail::Packer{next}(~crc);

    // Each zero, and the byte before the message, becomes the distance to the next zero.
    const auto last = static_cast<uint8_t>(size + frame_overhead - 1);
    frame[0] = frame[1] = frame[last] = 0;
    uint8_t distance = 0;
    for (uint8_t i = last; --i > 0;) {
        ++distance;
        if (frame[i] != 0) continue;
        frame[i] = distance;
        distance = 0;
    }
    return static_cast<uint8_t>(last + 1);
}

bool FrameReader::take(uint8_t byte) {
    if (byte == 0) {
        const bool whole = until_zero_ == 1 && !too_long_ && size_ >= heading_size + crc_size &&
                           crc_ == crc_after_itself;
        body_size_ = static_cast<uint8_t>(size_ - heading_size - crc_size);
        until_zero_ = 0;
        return whole;
    }
    if (until_zero_ == 0) {
        size_ = 0;
        too_long_ = false;
        crc_ = crc_start;
        until_zero_ = byte;
    } else if (--until_zero_ == 0) {
        store(0);
        until_zero_ = byte;
    } else {
        store(byte);
    }
    return false;
}

void FrameReader::store(uint8_t byte) {
    if (size_ == sizeof bytes_) {
        too_long_ = true;
        return;
    }
    bytes_[size_++] = byte;
    crc_ = add_to_crc(crc_, byte);
}

}  // namespace protocol
}  // namespace plotline
