// Writes down what the simulated pen did, seen from above with Y up.
#pragma once

#include <iosfwd>
#include <string>

#include "firmware-sim/rig/carriage.hpp"

namespace plotline::sim {

/// Throws UsageError unless `format` is png, svg or gcode.
void check_record_format(const std::string& format);

/// A picture of the bed, or G-code with Z5 up and Z0 down.
void write_record(std::ostream& out, const std::string& format, const Carriage& carriage,
                  const Box& bed);

}  // namespace plotline::sim
