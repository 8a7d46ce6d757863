// Underlines, overlines and lines through text.
#pragma once

#include "host/import/svg/text_shaping.hpp"

namespace plotline::svg {

struct DecorationLine {
    const TextSpan* owner;
    std::vector<Point> middle;  ///< In user units, like the next.
    std::vector<Point> across;  ///< From each of those points to an edge.

    /// The plain lines that make it double, dotted, dashed or wavy, if its owner asks for that.
    [[nodiscard]] std::vector<DecorationLine> styled() const;

    [[nodiscard]] Contour centre_line() const;
    [[nodiscard]] Contour outline() const;
};

/// Makes one line for each stretch of glyphs that follow each other.
class Decorator {
public:
    /// From left to right. `origin` is where the glyph's baseline starts, before any rotation.
    void add(const PlacedGlyph& set, const Affine& origin);

    [[nodiscard]] const std::vector<DecorationLine>& lines() const { return lines_; }

private:
    struct Open {
        std::size_t line;
        Point end;  ///< Of the last glyph, in the text's own X and Y.
        const Element* text_path;
    };

    std::vector<DecorationLine> lines_;
    std::array<std::optional<Open>, 3> open_;
};

}  // namespace plotline::svg
