// A user's own G-code as commands. Its moves become absolute millimetres, so that it can be taken
// up at any point, even by a controller that has since forgotten its modes.
#pragma once

#include "host/machines/gcode/command_source.hpp"
#include "host/machines/gcode/reader/lift.hpp"

namespace plotline::machines::gcode {

class FileSource : public CommandSource {
public:
    /// What the source has ended for. Unless it is the `end`, `go_on` continues it.
    enum class Break { end, stop, homing };

    /// The text and the machine must outlive the source. With `past_stop`, a stop for the user
    /// just before `from` has been made already.
    FileSource(std::string_view text, PenLevels lift, const Machine& machine, Point here,
               PlotPosition from, bool past_stop);

    [[nodiscard]] Break reason() const { return break_.value_or(Break::end); }
    [[nodiscard]] const std::string& homing_command() const { return homing_command_; }
    [[nodiscard]] PlotPosition ink_end() const { return ink_end_; }
    void go_on(Point here);

private:
    enum class Ahead { stop, stroke, end };

    bool compose() override;
    void seek(PlotPosition from, bool past_stop);
    void skip(const Step& step);
    void resume();
    void perform(const Step& step);
    void perform_move(const Step& step, bool draws, double from);
    void return_to(Point place);
    void lift_if_down();
    [[nodiscard]] Ahead what_comes_first() const;
    [[nodiscard]] double speed_of(const Step& step) const;

    Interpreter file_;
    PenLevels lift_;
    PenFollower pen_;
    Affine to_bed_;
    Box reach_;

    // What the file has done before the point where it is taken up.
    bool resuming_ = true;
    Point place_;
    std::map<PenOutput, Step> outputs_;
    std::optional<Step> half_drawn_;
    double half_drawn_mm_ = 0;

    std::optional<double> z_;
    bool lowered_ = false;
    std::optional<Break> break_;
    std::string homing_command_;
};

}  // namespace plotline::machines::gcode
