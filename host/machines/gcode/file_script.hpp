// A user's own G-code as a script. Its moves become absolute millimetres, so that it can be taken
// up at any point, even by a controller that has since forgotten its modes.
#pragma once

#include "host/machines/gcode/reader/lift.hpp"
#include "host/machines/gcode/script.hpp"

namespace plotline::machines::gcode {

class FileScript : public Script {
public:
    /// What the script has ended for. Unless it is the `end`, `go_on` continues it.
    enum class Break { end, stop, homing };

    /// The text and the machine must outlive the script. With `past_stop`, a stop for the user
    /// just before `from` has been made already.
    FileScript(std::string_view text, read::GcodeLift lift, const Machine& machine, Point here,
               PlotPosition from, bool past_stop);

    [[nodiscard]] Break reason() const { return break_.value_or(Break::end); }
    [[nodiscard]] const std::string& homing_command() const { return homing_command_; }
    [[nodiscard]] PlotPosition ink_end() const { return ink_end_; }
    void go_on(Point here);

private:
    enum class Ahead { stop, stroke, end };

    bool compose() override;
    void seek(PlotPosition from, bool past_stop);
    void skip(const read::GcodeStep& step);
    void take_up();
    void perform(const read::GcodeStep& step);
    void perform_move(const read::GcodeStep& step, double from);
    void return_to(Point place);
    void lift_if_down();
    [[nodiscard]] Ahead what_comes_first() const;
    [[nodiscard]] double speed_of(const read::GcodeStep& step) const;

    read::GcodeInterpreter file_;
    read::GcodeLift lift_;
    read::PenFollower pen_;
    Affine to_bed_;

    // What the file has done before the point where it is taken up.
    bool taking_up_ = true;
    Point place_;
    std::map<read::PenOutput, read::GcodeStep> outputs_;
    std::optional<read::GcodeStep> half_drawn_;
    double half_drawn_mm_ = 0;

    std::optional<double> z_;
    bool lowered_ = false;
    std::optional<Break> break_;
    std::string homing_command_;
};

}  // namespace plotline::machines::gcode
