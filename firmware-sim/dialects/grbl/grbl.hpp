// A simulated board that runs GRBL 1.1 or 0.9, FluidNC or grblHAL.
#pragma once

#include <memory>

#include "firmware-sim/rig/carriage.hpp"
#include "firmware-sim/rig/controller.hpp"

namespace plotline::sim {

/// Its firmware, its `$$` settings and the wiring of its pen are as the profile says.
[[nodiscard]] std::unique_ptr<Controller> make_grbl_controller(const Machine& machine,
                                                               Carriage& carriage);

}  // namespace plotline::sim
