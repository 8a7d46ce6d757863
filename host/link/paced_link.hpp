// The simulator, slowed down so that people can watch it.
#pragma once

#include <chrono>

#include "host/link/simulated_link.hpp"

namespace plotline::link {

/// Its clock runs at most `speed` times as fast as the real one.
class PacedLink : public SimulatedLink {
public:
    PacedLink(sim::Simulator& simulator, bool dtr_rises, double speed)
        : SimulatedLink(simulator, dtr_rises), speed_(speed) {}

    [[nodiscard]] std::string receive(Time deadline) override;

private:
    double speed_;
    std::chrono::steady_clock::time_point due_ = std::chrono::steady_clock::now();
};

}  // namespace plotline::link
