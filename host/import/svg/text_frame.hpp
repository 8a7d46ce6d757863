// A shape that text flows into, and the room that it leaves for a line.
#pragma once

#include <span>
#include <vector>

#include "host/model/drawing.hpp"

namespace plotline::svg {

struct Gap {
    double left, right;
};

class TextFrame {
public:
    /// Lines run along X, and follow each other along Y.
    TextFrame(std::span<const Contour> inside, std::span<const Contour> excluded, double padding);

    [[nodiscard]] const Box& box() const { return box_; }
    [[nodiscard]] std::size_t edge_count() const { return inside_.size() + excluded_.size(); }

    /// From left to right.
    [[nodiscard]] std::vector<Gap> gaps(double top, double height) const;

private:
    std::vector<Line> inside_, excluded_;
    double padding_;
    Box box_;
};

}  // namespace plotline::svg
