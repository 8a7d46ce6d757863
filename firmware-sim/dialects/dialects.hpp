// The one place in the simulator that knows every family.
#pragma once

#include <memory>

#include "firmware-sim/rig/carriage.hpp"
#include "firmware-sim/rig/controller.hpp"

namespace plotline::sim {

using MakeController = std::unique_ptr<Controller>(const Machine&, Carriage&);

/// That of the machine's family.
[[nodiscard]] std::unique_ptr<Controller> make_controller(const Machine& machine,
                                                          Carriage& carriage);

/// plotline's own firmware, on a simulated board.
MakeController make_step_controller;

/// The EiBotBoard of an AxiDraw or NextDraw, with the firmware that the profile names.
/// A reset takes it off the USB until the port is opened again. Its alarm is the loss of motor
/// power, from the next moment that the pen is on the paper until the port is opened again.
MakeController make_ebb_controller;

/// An HP-GL plotter, after the HP 7470A's and 7475A's manuals, or a cutter that only listens.
/// Its button is VIEW, which a user lets go after a while. Its alarm is the paper lever, if it has
/// one.
MakeController make_hpgl_controller;

/// A board that runs Marlin 2.
/// Its limits, its planner's size, its arcs and the wiring of its pen are as the profile says.
MakeController make_marlin_controller;

/// The same, built with EMERGENCY_PARSER.
MakeController make_marlin_controller_with_emergency_parser;

/// A board that runs GRBL or one of its relatives.
/// Its firmware, its `$$` settings and the wiring of its pen are as the profile says.
MakeController make_grbl_controller;

}  // namespace plotline::sim
