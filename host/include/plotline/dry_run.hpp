// Plots a job on the simulator: the real driver, the real bytes, and a virtual clock.
#pragma once

#include <functional>
#include <vector>

#include "common/base/error.hpp"
#include "firmware-sim/rig/faults.hpp"
#include "firmware-sim/rig/report.hpp"
#include "host/model/job.hpp"

namespace plotline {

struct DryRun {
    sim::Report report;
    Plot drawn;  ///< What the pen left on the paper, if that was asked for.
    Warnings warnings;
    std::size_t bytes_sent = 0;
    std::vector<Plot> further_drawn =
        {};  ///< As `drawn`, for the first copy of each further sheet.
};

struct DryRunOptions {
    bool keep_ink = false;
    sim::Faults faults;
    std::function<void(PlotPosition)> progress;
    std::function<void(const Checkpoint&)> reached = {};  ///< The same, with the sheet.
};

/// Pens and paper change at once, and pauses end at once. Throws DeviceError as a real plot would.
[[nodiscard]] DryRun dry_run(const Job& job, const DryRunOptions& options = {});

}  // namespace plotline
