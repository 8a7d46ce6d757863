// Adds contours to the drawing as shapes with their paint, in millimetres on the page.
#pragma once

#include "host/import/svg/paint_servers.hpp"

namespace plotline::svg {

class ShapeBuilder {
public:
    ShapeBuilder(const Document& document, Report& report, PaintServers& servers, Drawing& drawing)
        : document_(document), report_(report), servers_(servers), drawing_(drawing) {}

    void add(std::vector<Contour> contours, const Element& element, const Style& style,
             const Canvas& canvas);

    [[nodiscard]] Index add_clip(Clip clip);

    /// Adds a clip to `box`, within the canvas's own.
    [[nodiscard]] Index add_clip(const Box& box, const Element& element, const Canvas& canvas);

    [[nodiscard]] std::size_t segments_left() const { return limits::segments.most - segments_; }

private:
    void add_stroke(Shape& shape, std::span<const Contour> contours, const Element& element,
                    const Style& style, const Canvas& canvas);
    void add_dashes(LineStyle& line, double total, std::size_t contours, const Element& element,
                    const Style& style, const LengthContext& units);
    void place(Shape& shape, std::vector<Contour> contours, const Affine& map,
               const Element& element);

    const Document& document_;
    Report& report_;
    PaintServers& servers_;
    Drawing& drawing_;
    std::size_t segments_ = 0;
    double dashes_ = 0;
};

}  // namespace plotline::svg
