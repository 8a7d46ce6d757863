// The 64 bytes through which all replies leave. A USB packet never crosses the ring's end, so a
// reply may be cut anywhere, and the place depends on all that was said since power-up.
#pragma once

#include <string>
#include <string_view>

namespace plotline::sim::ebb {

class ReplyRing {
public:
    void write(std::string_view bytes) { unsent_ += bytes; }
    [[nodiscard]] bool empty() const { return unsent_.empty(); }

    /// The firmware does not go on to the next command with more than this to send.
    [[nodiscard]] bool full() const { return unsent_.size() >= size; }

    [[nodiscard]] std::string take_packet() {
        std::string packet = unsent_.substr(0, size - offset_);
        unsent_.erase(0, packet.size());
        offset_ = (offset_ + packet.size()) % size;
        return packet;
    }

private:
    static constexpr std::size_t size = 64;

    std::string unsent_;
    std::size_t offset_ = 0;
};

}  // namespace plotline::sim::ebb
