// The plotter's lettering: where the strokes of each character go.
#pragma once

#include <array>
#include <span>
#include <string_view>
#include <vector>

#include "common/geometry/affine.hpp"

namespace plotline::sim::hpgl {

class CharacterGenerator {
public:
    /// In plotter units, from where the pen stood.
    struct Character {
        std::vector<std::vector<Point>> strokes;
        Point end;
    };

    /// Takes SI, SR, DI, DR, SL, CS, CA, SS and SA.
    void set(std::string_view name, std::span<const double> numbers);

    /// `p1_to_p2` is what relative sizes and directions are shares of.
    [[nodiscard]] Character take(char byte, Point p1_to_p2);

    /// As CP does.
    [[nodiscard]] Point skip(double cells, double lines, Point p1_to_p2);

    /// A carriage return will come back to where the pen now is.
    void set_margin() { from_margin_ = {}; }

private:
    [[nodiscard]] Point to_units(Point in_letters, double slant, Point p1_to_p2) const;

    Point size_{0.75, 1.5};
    Point run_{1, 0};
    bool size_in_percent_ = true;
    bool run_in_percent_ = false;
    double slant_ = 0;
    std::array<int, 2> sets_{};
    std::size_t selected_ = 0;
    Point from_margin_;
};

}  // namespace plotline::sim::hpgl
