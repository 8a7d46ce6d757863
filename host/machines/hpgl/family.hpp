// Drives HP-GL plotters and cutters over RS-232. docs/hpgl.md describes the exchange.
#pragma once

#include "host/machines/family.hpp"

namespace plotline::machines {

extern const FamilyDescriptor hpgl_family;
extern const Language hpgl_language;

[[nodiscard]] std::unique_ptr<Driver> make_hpgl_driver(Link& link, const Machine& machine);

/// Counts the time on the serial line too, which often sets the pace at 9600 baud.
[[nodiscard]] Timeline hpgl_timeline(const Plot& plot, const Machine& machine);

/// For a program from read::hpgl_program().
[[nodiscard]] Timeline hpgl_timeline(const Program& program, const Machine& machine);

}  // namespace plotline::machines
