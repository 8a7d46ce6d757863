// The areas that a drawing's fills, strokes and clips take up.
#pragma once

#include <array>
#include <memory>

#include "host/toolpath/ink/region.hpp"

namespace plotline::ink {

/// A shape's fill and its stroke are painted one over the other, in either order.
enum class PaintKind { fill, stroke };

[[nodiscard]] inline Paint paint_of(const Shape& shape, PaintKind kind) {
    return kind == PaintKind::fill ? shape.fill : shape.stroke;
}

[[nodiscard]] inline std::array<PaintKind, 2> paint_order(const Shape& shape) {
    if (shape.stroke_first) return {PaintKind::stroke, PaintKind::fill};
    return {PaintKind::fill, PaintKind::stroke};
}

class Areas {
public:
    /// The areas are true only within `window`, which is usually the page.
    Areas(const Drawing& drawing, const Box& window, double precision)
        : drawing_(drawing), window_(window), precision_(precision), clips_(drawing.clips.size()) {}

    [[nodiscard]] const Box& window() const { return window_; }
    [[nodiscard]] double precision() const { return precision_; }

    [[nodiscard]] Polygons unclipped(const Shape& shape, PaintKind kind) const;
    [[nodiscard]] Polygons clipped(const Shape& shape, PaintKind kind);

    /// With every clip that it lies within.
    [[nodiscard]] const Region& clip(Index index);

private:
    [[nodiscard]] Polygons own_area(const Clip& clip);

    const Drawing& drawing_;
    Box window_;
    double precision_;
    std::vector<std::unique_ptr<Region>> clips_;  ///< Each made when it is first needed.
};

/// False for straight lines, which a viewer fills with nothing.
[[nodiscard]] bool encloses_anything(const Path& path);
[[nodiscard]] bool encloses_anything(std::span<const Contour> contours);

/// A box round all that the paint may cover.
[[nodiscard]] Box reach_of(const Drawing& drawing, const Shape& shape, PaintKind kind);

/// The part of `polygons` that is in `region`.
[[nodiscard]] Polygons within(Polygons polygons, const Region& region);

}  // namespace plotline::ink
