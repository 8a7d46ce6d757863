// The EiBotBoard of an AxiDraw or NextDraw, with the firmware that the profile names.
#pragma once

#include <memory>

#include "firmware-sim/rig/carriage.hpp"
#include "firmware-sim/rig/controller.hpp"

namespace plotline::sim {

/// A reset takes it off the USB until the port is opened again. Its alarm is the loss of motor
/// power, from the next moment that the pen is on the paper until the port is opened again.
[[nodiscard]] std::unique_ptr<Controller> make_ebb_controller(const Machine& machine,
                                                              Carriage& carriage);

}  // namespace plotline::sim
