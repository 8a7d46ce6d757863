// What Marlin tells of itself, and where that contradicts a profile.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/base/error.hpp"
#include "common/machine/machine.hpp"

namespace plotline::machines::gcode::marlin {

/// All that Marlin has said before its `ok`.
using Answer = std::vector<std::string>;

[[nodiscard]] bool has_command(const GcodeSettings::Code& code, std::string_view command);

/// Such as "Marlin 2.1.2".
[[nodiscard]] std::string parse_identity(const Answer& m115);

/// Nothing if they are switched off.
[[nodiscard]] std::optional<Box> parse_soft_endstops(const Answer& m211);

/// Such as the X of "M92".
[[nodiscard]] std::optional<double> parse_setting(const Answer& m503, std::string_view command,
                                                  char letter);

/// Nothing if it does not say.
[[nodiscard]] std::optional<bool> has_emergency_parser(const Answer& m115);

[[nodiscard]] std::optional<Point> parse_position(const Answer& m114);

[[nodiscard]] Warnings contradictions(const Answer& m503, const Answer& m211, const Answer& m115,
                                      const Machine& machine);

}  // namespace plotline::machines::gcode::marlin
