// Gives up on a firmware that answers but gets nowhere.
#pragma once

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <utility>

#include "common/base/error.hpp"
#include "host/machines/step/channel.hpp"

namespace plotline::machines::step {

/// The slowest step takes half as long as its patience.
class ProgressWatch {
public:
    explicit ProgressWatch(const Channel& channel) : channel_(channel), last_(channel.now()) {}

    void check() {
        using namespace std::chrono_literals;
        // A long gap between two looks means that this process was held up.
        const Time gap = channel_.now() - std::exchange(last_, channel_.now());
        stuck_for_ += std::min<Time>(gap, 200ms);
        if (std::exchange(done_, channel_.status().done) != channel_.status().done) stuck_for_ = 0s;
        if (stuck_for_ < 60s) return;
        throw DeviceError("the plotter has made no step for a minute",
                          "switch it off and on again");
    }

private:
    const Channel& channel_;
    Time last_;
    Time stuck_for_{};
    std::uint32_t done_ = 0;
};

}  // namespace plotline::machines::step
