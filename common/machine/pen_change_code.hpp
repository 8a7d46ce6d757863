// What a profile's `gcode.pen_change` means, as far as that can be told without running it.
#pragma once

#include <string>

#include "common/machine/machine.hpp"

namespace plotline {

/// True if the code does something with `{number}`, and never waits for a person.
[[nodiscard]] bool changes_pens_itself(const GcodeSettings& gcode);

/// The line with which the code waits for a person, if that serves for other waits too. Else M0.
[[nodiscard]] std::string waiting_line(const GcodeSettings& gcode);

/// The code for one pen, with the straight moves, heights and dwells that it is seen to make.
[[nodiscard]] Routine traced(GcodeSettings::Code code, int number, const Machine& machine);

/// What other code does before it waits for a person, or else before plotline does; and after.
struct HandChange {
    Routine before, after;
};
[[nodiscard]] HandChange hand_change(const Machine& machine, int number);

/// With `value` for each `placeholder`.
[[nodiscard]] GcodeSettings::Code filled_in(GcodeSettings::Code code, std::string_view placeholder,
                                            const std::string& value);

}  // namespace plotline
