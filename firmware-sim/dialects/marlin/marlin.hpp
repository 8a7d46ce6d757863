// A simulated board that runs Marlin 2.
#pragma once

#include <memory>

#include "firmware-sim/rig/carriage.hpp"
#include "firmware-sim/rig/controller.hpp"

namespace plotline::sim {

/// Its limits, its planner's size, its arcs and the wiring of its pen are as the profile says.
[[nodiscard]] std::unique_ptr<Controller> make_marlin_controller(const Machine& machine,
                                                                 Carriage& carriage);

/// The same, built with EMERGENCY_PARSER.
[[nodiscard]] std::unique_ptr<Controller> make_marlin_controller_with_emergency_parser(
    const Machine& machine, Carriage& carriage);

}  // namespace plotline::sim
