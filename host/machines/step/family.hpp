// plotline's own firmware, and .steps files: plots that are stepped and timed for one machine.
#pragma once

#include "host/machines/family.hpp"

namespace plotline::machines::step {

extern const FamilyDescriptor descriptor;
extern const SetupSupport setup_support;
extern const Language language, calcomp_language;

[[nodiscard]] std::unique_ptr<Driver> make_driver(Link& link, const Machine& machine);
[[nodiscard]] Timeline estimate(const Plot& plot, const Machine& machine);

struct StepsFile {
    Machine machine;
    Plot plot;        ///< On the bed, within two steps of what the pen will draw.
    Program program;  ///< For Driver::replay.
};

/// Checks every op, and that the steps keep within the machine's travel and end with the pen up.
/// Throws InputError, naming `source`.
[[nodiscard]] StepsFile read_steps(std::string bytes, const std::string& source);

/// Throws InputError unless `machine` has the file's lattice, reaches all of it, and allows its
/// speeds. Pen heights and delays, wiring and the port may differ: `machine`'s own are used.
void check_steps_suit(const StepsFile& file, const Machine& machine, const std::string& source);

/// The step protocol's ops, with the machine and the pens. The machine must be of the step family.
void write_plot(std::ostream& out, const Plot& plot, const Machine& machine);

/// One IBM 1620 digit for each step or pen change, from the lower left corner and back to it.
/// The format has no way to wait for another pen.
void write_calcomp(std::ostream& out, const Plot& plot, const Machine& machine);

}  // namespace plotline::machines::step
