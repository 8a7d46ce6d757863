// Finds how much more a controller drew after its host had died.
#pragma once

#include "host/model/device_info.hpp"
#include "host/model/job.hpp"

namespace plotline::job {

/// Moves the mark on to where the carriage stands, if the controller's position can be trusted and
/// lies among the moves that it had queued. In doubt the mark is early, so ink is never left out.
[[nodiscard]] Checkpoint caught_up(const Job& job, Checkpoint from, const DeviceInfo& device);

}  // namespace plotline::job
