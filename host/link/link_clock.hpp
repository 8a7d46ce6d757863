// The clock of a real link. It stands still while the program is suspended, so that the deadlines
// which passed meanwhile are not held against the plotter.
#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <optional>
#include <thread>

#include "host/link/link.hpp"

namespace plotline::link {

class LinkClock {
public:
    struct Reading {
        Time awake{};
        Time asleep{};
    };

    [[nodiscard]] static Reading read_system_clocks();

    explicit LinkClock(std::function<Reading()> read = read_system_clocks);
    ~LinkClock();
    LinkClock(const LinkClock&) = delete;
    LinkClock& operator=(const LinkClock&) = delete;

    [[nodiscard]] Time now();
    [[nodiscard]] std::optional<Suspension> last_suspension();

private:
    void tick();

    std::function<Reading()> read_;
    std::mutex mutex_;
    std::condition_variable closed_;
    bool closing_ = false;
    Reading last_reading_;
    Time now_{};
    std::optional<Suspension> last_suspension_;

    /// Keeps ticking whatever the link's user does, so a long gap can only be a suspension.
    std::thread ticker_;
};

}  // namespace plotline::link
