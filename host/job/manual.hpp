// Moves that a user asks for by hand, on a connected driver.
#pragma once

#include "host/machines/driver.hpp"

namespace plotline::job {

/// Where a jog by `step` ends. Throws InputError if that is outside the travel.
[[nodiscard]] Point jog_target(const Machine& machine, Point position, Point step);

/// Wakes the machine and takes it to the origin. False if stopped short.
bool go_home(machines::Driver& driver, const Machine& machine,
             machines::ProgressObserver& observer);

/// Travels round the box with the pen up, and back to the origin. False if stopped short.
bool frame(machines::Driver& driver, const Machine& machine, const Box& box,
           machines::ProgressObserver& observer);

}  // namespace plotline::job
