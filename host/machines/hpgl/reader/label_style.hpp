// The size, slant, direction and spacing of letters, and the character sets that are in use.
#pragma once

#include <array>

#include "host/machines/hpgl/reader/frame.hpp"

namespace plotline::machines::hpgl {

class LabelStyle {
public:
    static constexpr std::string_view instructions = "SI SR DI DR SL LO ES DV CS CA SS SA";

    /// False if the parameters are impossible.
    [[nodiscard]] bool set(const Instruction& instruction);

    /// From one letter's box, of size 1 by 1, to plotter units.
    [[nodiscard]] Affine upright_box(const Frame& frame) const;
    [[nodiscard]] Affine slanted_box(const Frame& frame) const;

    /// In letter boxes: to the next letter, and to the next line.
    [[nodiscard]] Point advance() const;
    [[nodiscard]] Point line_feed() const;

    /// In letter boxes: from the pen to the start of a line of so many letters.
    [[nodiscard]] Point line_offset(std::size_t letters) const;

    [[nodiscard]] int character_set() const { return sets_.at(uses_alternate_ ? 1 : 0); }

private:
    [[nodiscard]] Affine turn(const Frame& frame) const;
    [[nodiscard]] Affine size(const Frame& frame) const;
    [[nodiscard]] Point step(int quarter_turns, double extra) const;

    Point size_{0.75, 1.5};
    bool size_is_relative_ = true;
    Point direction_{1, 0};
    bool direction_is_relative_ = false;
    double slant_ = 0;
    int origin_ = 1;
    Point extra_space_;
    int path_ = 0;  ///< Quarter turns clockwise.
    bool feeds_backwards_ = false;
    std::array<int, 2> sets_{};
    bool uses_alternate_ = false;
};

}  // namespace plotline::machines::hpgl
