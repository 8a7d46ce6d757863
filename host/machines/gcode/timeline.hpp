// How long a plot takes on a GRBL or Marlin machine that is set up as its profile says.
#pragma once

#include "host/machines/driver.hpp"

namespace plotline::machines {

[[nodiscard]] Timeline gcode_timeline(const Plot& plot, const Machine& machine);

/// Of a program from check_gcode(), at its own feeds. Strokes are counted as read::gcode() does.
[[nodiscard]] Timeline gcode_timeline(const Program& program, const Machine& machine);

}  // namespace plotline::machines
