// One direction of a serial line: bytes take their baud time, and may be damaged on the way.
#pragma once

#include <deque>
#include <random>
#include <string_view>

#include "firmware-sim/rig/faults.hpp"

namespace plotline::sim {

/// Seeded chance that is the same with every standard library.
class Dice {
public:
    explicit Dice(std::uint64_t seed) : engine_(seed) {}

    [[nodiscard]] bool happens(double chance) {
        return chance > 0 && static_cast<double>(engine_() >> 11U) * 0x1p-53 < chance;
    }
    [[nodiscard]] unsigned below(unsigned limit) {
        return static_cast<unsigned>(engine_() % limit);
    }

private:
    std::mt19937_64 engine_;
};

class Wire {
public:
    Wire(Time byte_time, Damage damage, std::uint64_t seed)
        : byte_time_(byte_time), damage_(damage), dice_(seed) {}

    /// The first byte starts out at `now`, or behind those that are already waiting.
    void put(std::string_view bytes, Time now);

    /// The receiver is handed what has been put so far, before any more.
    void cut();
    [[nodiscard]] bool at_cut() const { return at_cut_; }

    /// When the next byte will have come in whole; `never` if there is none.
    [[nodiscard]] Time next_arrival() const;
    [[nodiscard]] char take();

    /// No byte arrives before this.
    void hold_until(Time moment) { held_until_ = std::max(held_until_, moment); }

    [[nodiscard]] std::size_t size() const { return waiting_.size(); }
    void mend() { damage_ = {}; }
    void clear() { waiting_.clear(); }

private:
    struct Byte {
        char value;
        Time sent;
        bool cut_after = false;
    };

    Time byte_time_;
    Damage damage_;
    Dice dice_;
    std::deque<Byte> waiting_;
    Time last_arrival_{};
    Time held_until_{};
    bool at_cut_ = false;
};

}  // namespace plotline::sim
