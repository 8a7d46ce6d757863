// How a G-code file lifts its pen, and where the pen is at each step of the file.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "host/machines/gcode/reader/interpreter.hpp"
#include "host/model/plot.hpp"

namespace plotline::machines::gcode {

struct PenLevels {
    PenOutput output = PenOutput::motion;
    double up = 0;
    double down = 1;
    double threshold = 0.5;  ///< The level at which the pen touches the paper.
    bool off_is_up = false;  ///< Level zero stops a servo's signal, which lowers no pen.

    [[nodiscard]] bool is_down(double level) const {
        if (off_is_up && level == 0) return false;
        return down > up ? level > threshold : level <= threshold;
    }

    /// Such as "Z5 lifts the pen and Z0 lowers it".
    [[nodiscard]] std::string describe() const;

    /// For the first line of a program, so that a stored plot counts its strokes alike even if
    /// the profile's heights have since changed.
    [[nodiscard]] std::string as_comment() const;
    [[nodiscard]] static std::optional<PenLevels> from_comment(std::string_view line);
};

/// What the user knows of a file's pen.
struct StatedLift {
    PenOutput output = PenOutput::motion;
    std::optional<PenLevels> levels;
};

/// From "spindle" or "z:5,0". Nothing for "" or "auto". Throws UsageError.
[[nodiscard]] std::optional<StatedLift> parse_lift(std::string_view text);

/// How the profile of a G-code machine lifts its pen.
[[nodiscard]] PenLevels lift_of(const Machine& machine);

/// Reads the whole file, for the output that best explains its moves.
[[nodiscard]] PenLevels find_lift(const Interpreter& file, const Machine& machine,
                                  const std::optional<StatedLift>& stated = {});

/// For a program from check_program(), of this release or an earlier one.
[[nodiscard]] PenLevels lift_of_program(std::string_view program, const Machine& machine);

/// Counts strokes. A stop for the user ends one, even if the pen stays down.
class PenFollower {
public:
    explicit PenFollower(PenLevels lift) : lift_(lift), level_(lift.up) {}

    struct Effect {
        bool begins_stroke = false;  ///< At the step's start if it draws, and else at its end.
        bool draws = false;
    };

    Effect follow(const Step& step);

    /// How far the ink has come after the steps so far.
    [[nodiscard]] PlotPosition ink_end() const { return ink_end_; }
    [[nodiscard]] bool down() const { return down_; }

private:
    [[nodiscard]] bool is_down_after(const Step& step) const;

    PenLevels lift_;
    double level_;
    PlotPosition ink_end_;
    bool down_ = false;
    bool in_stroke_ = false;
};

}  // namespace plotline::machines::gcode
