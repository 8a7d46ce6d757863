#include "host/toolpath/ink/areas.hpp"

#include <algorithm>

#include "host/toolpath/ink/stroker.hpp"

namespace plotline::ink {

bool encloses_anything(const Path& path) {
    constexpr double flat = 1e-6;
    const Point origin = start(path);
    Point heading;
    for (const Segment& segment : path.segments) {
        for (const double t : {0.3, 0.6, 1.0}) {
            const Point offset = point_at(segment, t) - origin;
            if (std::abs(cross(heading, offset)) > flat) return true;
            if (heading == Point{} && norm(offset) > flat) heading = unit(offset);
        }
    }
    return false;
}

bool encloses_anything(std::span<const Contour> contours) {
    return std::ranges::any_of(
        contours, [](const Contour& contour) { return encloses_anything(contour.path); });
}

Box reach_of(const Drawing& drawing, const Shape& shape, PaintKind kind) {
    const Box box = bounds(drawing.contours_of(shape));
    if (kind == PaintKind::fill) return box;
    const LineStyle& style = drawing.line_styles[shape.line_style];
    const double spike = style.join <= LineStyle::Join::clipped_miter ? style.miter_limit : 1;
    return box.grown(drawing.stroke_width_of(shape) / 2 * (spike + 0.5));
}

Polygons within(Polygons polygons, const Region& region) {
    if (polygons.empty()) return polygons;
    const Region::Side side = region.side_of(box_of(polygons));
    if (side == Region::Side::edge) return intersect(polygons, region.polygons());
    if (side == Region::Side::outside) polygons.clear();
    return polygons;
}

Polygons Areas::unclipped(const Shape& shape, PaintKind kind) const {
    const std::span<const Contour> contours = drawing_.contours_of(shape);
    const Box wanted = window_.grown(precision_);
    if (kind == PaintKind::stroke) {
        const LineStyle& style = drawing_.line_styles[shape.line_style];
        return enclosed_by(stroke_rings(contours, shape.stroke_width, style, precision_),
                           FillRule::nonzero, wanted);
    }
    std::vector<Ring> rings;
    for (const Contour& contour : contours) {
        rings.push_back(to_ring(flatten(contour.path, precision_)));
    }
    return enclosed_by(std::move(rings), shape.fill_rule, wanted);
}

Polygons Areas::clipped(const Shape& shape, PaintKind kind) {
    if (shape.clip == no_index) return unclipped(shape, kind);
    return within(unclipped(shape, kind), clip(shape.clip));
}

Polygons Areas::own_area(const Clip& clip) {
    // Shapes of one colour that follow each other are applied together.
    Polygons area;
    Polygons batch;
    Color batch_color = white;
    const auto apply_batch = [&] {
        area = batch_color == white ? unite(area, batch) : subtract(area, batch);
        batch.clear();
    };
    for (const Shape& shape : clip.shapes) {
        for (const PaintKind kind : paint_order(shape)) {
            const Paint paint = paint_of(shape, kind);
            if (!paint.visible()) continue;
            if (paint.color != batch_color) apply_batch();
            batch_color = paint.color;
            for (Ring& ring : clipped(shape, kind)) batch.push_back(std::move(ring));
        }
    }
    apply_batch();
    return area;
}

const Region& Areas::clip(Index index) {
    if (!clips_[index]) {
        const Clip& source = drawing_.clips[index];
        Polygons area = own_area(source);
        if (source.within != no_index) area = within(std::move(area), clip(source.within));
        clips_[index] = std::make_unique<Region>(std::move(area), precision_);
    }
    return *clips_[index];
}

}  // namespace plotline::ink
