// Writes a plot as steps. docs/protocol.md describes both formats.
#pragma once

#include <iosfwd>

#include "common/machine/machine.hpp"
#include "host/model/plot.hpp"

namespace plotline::write {

/// The step protocol's ops, with the machine and the pens. The machine must be of the step family.
void steps(std::ostream& out, const Plot& plot, const Machine& machine);

/// One IBM 1620 digit for each step or pen change, from the lower left corner and back to it.
/// The format has no way to wait for another pen.
void calcomp(std::ostream& out, const Plot& plot, const Machine& machine);

}  // namespace plotline::write
