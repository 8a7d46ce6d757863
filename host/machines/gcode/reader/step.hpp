// One thing that a G-code file asks for, free of the modes, units and offsets it was written in.
#pragma once

#include <optional>
#include <string>

#include "common/geometry/segment.hpp"

namespace plotline::machines::gcode {

/// What a file may move its pen with. No step sets the last three, which judge each move by
/// itself: a `laser` is dark in G0, and with `motion` G0 travels and the rest draws.
enum class PenOutput {
    z,
    servo,
    spindle,
    coolant,
    fan,
    pin,
    own_lines,  ///< The profile's pen_up, at level 0, and its pen_down, at 1.
    macro,      ///< The same for macros that are named so.
    laser,
    extruder,
    motion,
};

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
    bool finds_start = false;  ///< A straight move from a place that the file has not named.
    bool sets_power = false;   ///< As files for lasers do: by M4, or by S on the move's own line.
    bool extrudes = false;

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
