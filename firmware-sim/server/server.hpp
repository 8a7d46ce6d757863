// Runs a simulator behind a port, against the real clock.
#pragma once

#include <functional>

#include "firmware-sim/rig/simulator.hpp"
#include "firmware-sim/server/host_port.hpp"

namespace plotline::sim {

/// The plotter works `speed` times as fast as a real one; infinity is allowed. While it is idle
/// or waits for its host, time passes as it really does, so both sides' timeouts stay true.
/// Returns once `should_stop` says so.
void serve(Simulator& simulator, HostPort& port, double speed,
           const std::function<bool()>& should_stop);

}  // namespace plotline::sim
