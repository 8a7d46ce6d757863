// Works out how a G-code file lifts its pen, and follows the pen through the file.
#pragma once

#include "host/machines/gcode/reader/interpreter.hpp"
#include "host/model/plot.hpp"

namespace plotline::machines::gcode {

struct PenLevels {
    PenOutput output = PenOutput::motion;
    double up = 0;
    double down = 1;
    double threshold = 0.5;  ///< The level at which the pen touches the paper.

    [[nodiscard]] bool is_down(double level) const {
        return down > up ? level > threshold : level <= threshold;
    }

    /// Such as "Z5 lifts the pen and Z0 lowers it".
    [[nodiscard]] std::string describe() const;
};

/// How the profile of a G-code machine lifts its pen.
[[nodiscard]] PenLevels lift_of(const Machine& machine);

/// Reads the whole file. The machine's own lift is preferred where the file uses it.
[[nodiscard]] PenLevels find_lift(Interpreter file, const Machine& machine);

/// Counts strokes. A stop for the user ends one, even if the pen stays down.
class PenFollower {
public:
    explicit PenFollower(PenLevels lift) : lift_(lift) {}

    struct Effect {
        bool begins_stroke = false;
        bool draws = false;
    };

    Effect follow(const Step& step);

    /// How far the ink has come after the steps so far.
    [[nodiscard]] PlotPosition ink_end() const { return ink_end_; }
    [[nodiscard]] bool down() const { return down_; }

private:
    PenLevels lift_;
    PlotPosition ink_end_;
    bool down_ = false;
    bool in_stroke_ = false;
};

}  // namespace plotline::machines::gcode
