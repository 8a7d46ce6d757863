// Plots a job on the simulator: the real driver, the real bytes, and a virtual clock.
#pragma once

#include <functional>

#include "firmware-sim/rig/simulator.hpp"
#include "host/model/job.hpp"

namespace plotline {

struct Result {
    sim::Report report;
    Plot drawn;  ///< What the pen left on the paper, if that was asked for.
    Warnings warnings;
    std::size_t bytes_sent = 0;
};

struct Options {
    bool keep_ink = false;
    sim::Faults faults;
    std::function<void(PlotPosition)> progress;
};

/// Pens change at once, and pauses end at once. Throws DeviceError as a real plot would.
[[nodiscard]] Result simulate(const Job& job, const Options& options = {});

}  // namespace plotline
