// One thing that a G-code file asks for, free of the modes, units and offsets it was written in.
#pragma once

#include <optional>
#include <string>

#include "common/geometry/segment.hpp"

namespace plotline::machines::gcode {

/// What a file may move its pen with. `motion` is the last resort: G0 travels and the rest draws.
enum class PenOutput { z, servo, spindle, coolant, fan, pin, own_lines, motion };

struct Step {
    enum class Kind {
        move,
        dwell,
        command,  ///< Anything else for the controller, such as M3 or a `$` setting.
        home,     ///< Lifts the pen and goes along `path`: by the switches, if there is a `text`.
        stop,     ///< Waits for the user, or changes the tool.
    };

    Kind kind = Kind::move;
    std::size_t line = 0;

    /// In millimetres from where the machine stood when the file began.
    Segment path;
    bool rapid = false;
    double speed = 0;  ///< mm/s. Zero if the file has given no feed.
    double seconds = 0;

    /// The output that the step changes, with its new level. For a move that can only be Z.
    std::optional<PenOutput> output;
    double level = 0;

    std::string text;

    [[nodiscard]] bool crosses_paper() const {
        return kind == Kind::move &&
               (!std::holds_alternative<Line>(path) || start(path) != finish(path));
    }
};

}  // namespace plotline::machines::gcode
