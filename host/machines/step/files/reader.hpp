// Reads a .steps file: a plot that is already stepped and timed for one machine.
#pragma once

#include <string>

#include "common/base/error.hpp"
#include "host/model/job.hpp"

namespace plotline::read {

struct StepsFile {
    Machine machine;
    Plot plot;        ///< On the bed, within two steps of what the pen will draw.
    Program program;  ///< For Driver::replay.
};

/// Checks every op, and that the steps keep within the machine's travel and end with the pen up.
/// Throws InputError, naming `source`.
[[nodiscard]] StepsFile steps(std::string bytes, const std::string& source);

/// Throws InputError unless `machine` has the file's lattice, reaches all of it, and allows its
/// speeds. Pen heights and delays, wiring and the port may differ: `machine`'s own are used.
void check_steps_suit(const StepsFile& file, const Machine& machine, const std::string& source);

}  // namespace plotline::read
