// Paints a shape with the lines of a <pattern> or a <hatch>.
#pragma once

#include "host/import/svg/tiling.hpp"

namespace plotline::svg {

struct Patterns {
    const Document& document;
    Cascade& cascade;
    Report& report;
    References& references;
    ShapeBuilder& builder;
    Drawing& drawing;
    PaintChildren paint_children;
    double segments = 0;  ///< That all patterns have made so far.

    /// Returns false, and paints nothing, unless the fill or the stroke is a pattern.
    bool paint(const std::vector<Contour>& contours, const Element& element, const Style& style,
               const Canvas& canvas);

private:
    [[nodiscard]] const Element* pattern_of(const PaintValue& paint) const;

    /// `style` has either a fill or a stroke. Returns false if a plain tone must stand in for it.
    bool paint_tiles(const std::vector<Contour>& contours, const Element& element,
                     const Style& style, const Canvas& canvas);

    /// `canvas` is the painted shape's, and `box` its bounding box.
    [[nodiscard]] std::vector<Tile> pattern_tiles(const Element& pattern, const Box& box,
                                                  Canvas canvas);
    [[nodiscard]] std::vector<Tile> hatch_tiles(const Element& hatch, const Box& box,
                                                Canvas canvas);
};

}  // namespace plotline::svg
