// Places labels. Their shapes are the plotter's own, so only an HP-GL plotter can draw them.
#pragma once

#include "host/machines/hpgl/reader/frame.hpp"
#include "host/machines/hpgl/reader/sheet.hpp"

namespace plotline::machines::hpgl {

class Lettering {
public:
    /// Takes SI, SR, DI, DR, CP and LB, with the pen at `at`. Returns where that leaves the pen.
    [[nodiscard]] Point obey(const Instruction& instruction, Point at, const Frame& frame,
                             Sheet& sheet);

private:
    /// From one letter's box, of size 1 by 1, to plotter units.
    [[nodiscard]] Affine letter_box(const Frame& frame) const;
    [[nodiscard]] Point write(std::string_view text, Point at, const Affine& box, Sheet& sheet);

    Point size_{0.75, 1.5};
    bool size_is_relative_ = true;
    Point direction_{1, 0};
    bool direction_is_relative_ = false;
    Point line_start_;
    std::optional<Point> last_end_;
};

}  // namespace plotline::machines::hpgl
