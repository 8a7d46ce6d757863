// How long the profile's start and end code take. Waits for the user, probing and macros are left
// out, as is whatever follows a line that cannot be read. Other families have no such code.
#pragma once

#include "common/machine/machine.hpp"

namespace plotline::machines::gcode {

/// From the origin with the pen up, until the pen is at that height again.
[[nodiscard]] double start_code_seconds(const Machine& machine);

/// From where the plot has parked.
[[nodiscard]] double end_code_seconds(const Machine& machine);

}  // namespace plotline::machines::gcode
