// GRBL, its relatives and Marlin, which all take G-code.
#pragma once

#include "host/machines/family.hpp"

namespace plotline::machines {

extern const FamilyDescriptor grbl_family, marlin_family;
extern const Language gcode_language;

[[nodiscard]] std::unique_ptr<Driver> make_grbl_driver(Link& link, const Machine& machine);
[[nodiscard]] std::unique_ptr<Driver> make_marlin_driver(Link& link, const Machine& machine);

[[nodiscard]] Timeline gcode_timeline(const Plot& plot, const Machine& machine);

/// Of a program from check_gcode(), at its own feeds. Strokes are counted as read::gcode() does.
[[nodiscard]] Timeline gcode_timeline(const Program& program, const Machine& machine);

}  // namespace plotline::machines
