// Lines of G-code that keep their answer back: for a person, a heater, a switch or a clock.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "common/machine/machine.hpp"

namespace plotline::machines::gcode {

struct Delay {
    enum class Kind { none, dwell, homing, probing, heating, user };

    Kind kind = Kind::none;
    double seconds = 0;  ///< A dwell's length; otherwise the longest that is plausible.
};

/// Of a line without comments.
[[nodiscard]] Delay delay_of(std::string_view line, Family family);

/// Such as "homing".
[[nodiscard]] std::string_view describe(Delay::Kind kind);

/// A line with M0, which plotline carries out itself: most machines have no button to end it.
struct Prompt {
    std::string message;
    std::string command;            ///< The line's other words, which come first.
    std::optional<double> seconds;  ///< With a limit, it is only a dwell.
};

/// Of a whole line, whose text or comment is the message. On Marlin, M1 is the same as M0.
[[nodiscard]] std::optional<Prompt> prompt_in(std::string_view line, Family family);

}  // namespace plotline::machines::gcode
