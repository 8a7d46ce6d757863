// The areas that a drawing's fills, strokes and clips take up. They are true only on the page.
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
    Areas(const Drawing& drawing, double precision)
        : drawing_(drawing), precision_(precision), clips_(drawing.clips.size()) {}

    [[nodiscard]] double precision() const { return precision_; }

    [[nodiscard]] Polygons unclipped(const Shape& shape, PaintKind kind) const;
    [[nodiscard]] Polygons clipped(const Shape& shape, PaintKind kind);

    /// With every clip that it lies within.
    [[nodiscard]] const Region& clip(Index index);

private:
    [[nodiscard]] Polygons own_area(const Clip& clip);

    const Drawing& drawing_;
    double precision_;
    std::vector<std::unique_ptr<Region>> clips_;  ///< Each made when it is first needed.
};

/// The part of `polygons` that is in `region`.
[[nodiscard]] Polygons within(Polygons polygons, const Region& region);

}  // namespace plotline::ink
