// The one place in the simulator that knows every family.
#pragma once

#include <memory>

#include "firmware-sim/rig/carriage.hpp"
#include "firmware-sim/rig/controller.hpp"

namespace plotline::sim {

[[nodiscard]] std::unique_ptr<Controller> make_controller(const Machine& machine,
                                                          Carriage& carriage);

}  // namespace plotline::sim
