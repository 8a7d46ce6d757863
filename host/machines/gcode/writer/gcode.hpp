// Writes a plot as a G-code file.
#pragma once

#include <iosfwd>

#include "common/machine/machine.hpp"
#include "host/model/plot.hpp"

namespace plotline::write {

/// For a GRBL or Marlin machine. Curves are cut to within a fifth of `tolerance`. The file starts
/// and ends with the pen up, and waits at the origin wherever the plot stops for its user.
void gcode(std::ostream& out, const Plot& plot, const Machine& machine, double tolerance);

}  // namespace plotline::write
