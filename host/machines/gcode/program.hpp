// Checks a user's own G-code file before it is sent to a GRBL or Marlin machine.
#pragma once

#include <optional>
#include <string_view>

#include "host/machines/driver.hpp"

namespace plotline::machines {

/// Throws InputError, naming the line, for a move beyond the travel, pen up or down, and for a
/// command that the firmware would reject. Returns nothing, with a note, if the file's pen
/// commands would not work this machine's pen: it can then only be plotted as a drawing.
/// What the program draws is read::gcode() of the same bytes, unmoved and unsorted.
[[nodiscard]] std::optional<Program> check_gcode(std::string_view bytes, const std::string& name,
                                                 const Machine& machine, Warnings& warnings);

}  // namespace plotline::machines
