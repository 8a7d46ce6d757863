// Nobody knows where a drag knife points when it is put in, or after a crash. A small cut in the
// waste brings it round, so that the next real cut starts true.
#pragma once

#include <optional>

#include "common/base/error.hpp"
#include "host/machines/correction.hpp"

namespace plotline::machines {

/// If the profile always wants one, adds it as the first stroke, and again after each stop.
void add_precuts(Plot& plot, const Machine& machine, Warnings& warnings);

/// As the carriage must follow it.
struct Precut {
    Point run_up;  ///< The carriage comes by way of this place.
    Path path;
};

/// Leaves the blade as the corrected plot needs it at `from`. Nothing if the machine makes none,
/// or the sheet has no room for it.
[[nodiscard]] std::optional<Precut> precut_to_resume(const Correction& correction,
                                                     PlotPosition from, const Machine& machine,
                                                     Warnings& warnings);

}  // namespace plotline::machines
