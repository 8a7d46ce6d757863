#include "host/import/dxf/canvas.hpp"

#include <algorithm>
#include <utility>

#include "common/geometry/common_part.hpp"

namespace plotline::dxf {
namespace {

/// A page needs an area, even for one level line.
Box with_area(const Box& ink) {
    constexpr double least_side = 1;
    if (ink.empty()) return {{}, {least_side, least_side}};
    const auto padding = [&](double side) {
        return side > 1e-6 * (1 + norm(ink.size())) ? 0 : least_side / 2;
    };
    const Point margin{padding(ink.width()), padding(ink.height())};
    return {ink.min - margin, ink.max + margin};
}

}  // namespace

Canvas::Canvas(std::size_t shapes) {
    drawing_.shapes.reserve(shapes);
    drawing_.contours.reserve(shapes);
    drawing_.line_styles.push_back({.cap = LineStyle::Cap::round});
}

Index Canvas::add_layer(Layer layer) {
    drawing_.layers.push_back(std::move(layer));
    return static_cast<Index>(drawing_.layers.size() - 1);
}

Index Canvas::add_clip(Path outline, Index within) {
    const Box box = bounds(outline);
    clip_boxes_.push_back(within == no_index ? box : common_part(box, clip_boxes_[within]));
    Shape shape{.fill = {white, Paint::opaque}, .fill_rule = FillRule::evenodd};
    keep(shape, {{std::move(outline), true}});
    drawing_.clips.push_back({{shape}, within});
    return static_cast<Index>(drawing_.clips.size() - 1);
}

Index Canvas::add_line_style(const Affine& map) {
    const LineStyle style{.units = {map.a, -map.b, map.c, -map.d}};
    if (drawing_.line_styles.back() != style) drawing_.line_styles.push_back(style);
    return static_cast<Index>(drawing_.line_styles.size() - 1);
}

void Canvas::add(Shape shape, std::vector<Contour> contours) {
    if (shape.line_style == no_index) shape.line_style = 0;
    Box box = bounds(contours).grown(drawing_.stroke_width_of(shape) / 2);
    if (shape.clip != no_index) box = common_part(box, clip_boxes_[shape.clip]);
    if (box.empty()) return;
    bounds_.add(box);
    keep(shape, std::move(contours));
    drawing_.shapes.push_back(shape);
}

void Canvas::keep(Shape& shape, std::vector<Contour> contours) {
    shape.first_contour = static_cast<Index>(drawing_.contours.size());
    shape.contour_count = static_cast<Index>(contours.size());
    for (Contour& contour : contours) drawing_.contours.push_back(std::move(contour));
}

Drawing Canvas::finish(std::optional<Box> paper) && {
    const Box page = paper && paper->contains(bounds_) ? *paper : with_area(bounds_);
    // A first fill that covers the page would be taken for the paper, unless it has an outline.
    const auto first_ink = std::ranges::find_if(
        drawing_.shapes, [](const Shape& shape) { return shape.fill.color != white; });
    if (first_ink != drawing_.shapes.end() && first_ink->fill.visible() &&
        bounds(drawing_.contours_of(*first_ink)).grown(norm(page.size()) / 100).contains(page)) {
        first_ink->stroke = first_ink->fill;
    }
    const Affine onto_page{1, 0, 0, -1, -page.min.x, page.max.y};
    for (Contour& contour : drawing_.contours) transform(contour.path, onto_page);
    drawing_.page = page.size();
    return std::move(drawing_);
}

}  // namespace plotline::dxf
