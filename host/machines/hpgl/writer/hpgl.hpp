// Writes a plot as an HP-GL file.
#pragma once

#include <iosfwd>

#include "common/machine/machine.hpp"
#include "host/model/plot.hpp"

namespace plotline::write {

/// Curves become chords within a fifth of `tolerance`. Pens take the machine's slots in order of
/// first use, and start again at slot 1 when those run out.
void hpgl(std::ostream& out, const Plot& plot, const Machine& machine, double tolerance);

}  // namespace plotline::write
