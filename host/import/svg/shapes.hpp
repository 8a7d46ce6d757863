// Adds contours to the drawing as shapes with their paint, in millimetres on the page.
#pragma once

#include "host/import/svg/paint_servers.hpp"

namespace plotline::svg {

class ShapeBuilder {
public:
    /// Paints a shape that has a pattern, and returns false for any other.
    using PatternPainter = std::function<bool(const std::vector<Contour>&, const Element&,
                                              const Style&, const Canvas&)>;

    ShapeBuilder(const Document& document, Report& report, PaintServers& servers, Drawing& drawing,
                 PatternPainter paint_pattern)
        : document_(document),
          report_(report),
          servers_(servers),
          drawing_(drawing),
          paint_pattern_(std::move(paint_pattern)) {}

    void add(std::vector<Contour> contours, const Element& element, const Style& style,
             const Canvas& canvas);

    /// The same, but a pattern stands in as its mean tone.
    void add_plain(std::vector<Contour> contours, const Element& element, const Style& style,
                   const Canvas& canvas);

    /// Moves the contours onto the page, and into the drawing as those of `shape`.
    void place(Shape& shape, std::vector<Contour> contours, const Affine& map,
               const Element& element);

    /// The shape with contours of its own, moved on the page.
    [[nodiscard]] Shape copy(Shape shape, const Affine& map, const Element& element);

    [[nodiscard]] Index add_clip(Clip clip);

    /// Adds a clip to `box`, within the canvas's own.
    [[nodiscard]] Index add_clip(const Box& box, const Element& element, const Canvas& canvas);

    [[nodiscard]] std::size_t segments_left() const { return limits::segments.most - segments_; }

private:
    void add_stroke(Shape& shape, std::span<const Contour> contours, const Element& element,
                    const Style& style, const Canvas& canvas);
    void add_dashes(LineStyle& line, double total, std::size_t contours, const Element& element,
                    const Style& style, const LengthContext& units);
    void count_segments(std::span<const Contour> contours, const Element& element);
    void count_dashes(const LineStyle& line, double total, std::size_t contours,
                      std::size_t written, const Element& element);

    const Document& document_;
    Report& report_;
    PaintServers& servers_;
    Drawing& drawing_;
    PatternPainter paint_pattern_;
    std::size_t segments_ = 0;
    double dashes_ = 0;
};

}  // namespace plotline::svg
