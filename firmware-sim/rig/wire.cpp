#include "firmware-sim/rig/wire.hpp"

#include <algorithm>

namespace plotline::sim {

void Wire::put(std::string_view bytes, Time now) {
    for (char byte : bytes) {
        if (dice_.happens(damage_.drop)) continue;
        if (dice_.happens(damage_.flip)) byte = static_cast<char>(byte ^ (1U << dice_.below(8)));
        if (dice_.happens(damage_.repeat)) waiting_.push_back({byte, now});
        waiting_.push_back({byte, now});
    }
}

void Wire::cut() {
    if (!waiting_.empty()) waiting_.back().cut_after = true;
}

Time Wire::next_arrival() const {
    if (waiting_.empty()) return never;
    return std::max(std::max(waiting_.front().sent, last_arrival_) + byte_time_, held_until_);
}

char Wire::take() {
    last_arrival_ = next_arrival();
    const char byte = waiting_.front().value;
    // As between two USB packets.
    constexpr Time gap = std::chrono::microseconds(80);
    at_cut_ = waiting_.front().cut_after;
    if (at_cut_) hold_until(last_arrival_ + gap);
    waiting_.pop_front();
    return byte;
}

}  // namespace plotline::sim
