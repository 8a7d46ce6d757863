#include "host/import/dxf/painter.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "host/import/dxf/line_types.hpp"

namespace plotline::dxf {
namespace {

bool within_reach(Point point) {
    return std::abs(point.x) < limits::coordinate && std::abs(point.y) < limits::coordinate;
}

bool within_reach(const Segment& segment) {
    const auto all = [](auto... points) { return (within_reach(points) && ...); };
    return std::visit(
        Overloaded{
            [&](const Line& line) { return all(line.from, line.to); },
            [&](const Arc& arc) { return all(arc.from, arc.to, arc.centre, arc.quarter); },
            [&](const Quadratic& curve) { return all(curve.from, curve.control, curve.to); },
            [&](const Cubic& c) { return all(c.from, c.control1, c.control2, c.to); },
        },
        segment);
}

std::vector<Contour> only_contour(Contour contour) {
    std::vector<Contour> contours;
    contours.push_back(std::move(contour));
    return contours;
}

}  // namespace

Painter::Painter(Scene& shared, const Record& entity, const Context& outer)
    : scene(shared), fields(entity), context(outer) {
    const std::string_view layer = fields.name(8);
    if (outer.layer == nullptr || (!layer.empty() && layer != "0")) {
        context.layer = &scene.layer(layer.empty() ? "0" : layer, fields.line());
    }
    colors = {context.layer->color, outer.color};
    // Further on, a table has the colours of its cells under the same codes.
    context.color = colors.of(fields.type() == "ACAD_TABLE" ? fields.before(2) : Fields(fields));
    const std::string_view line_type = fields.name(6);
    if (line_type.empty() || same_name(line_type, "ByLayer")) {
        context.line_type = context.layer->line_type;
    } else if (!same_name(line_type, "ByBlock")) {
        context.line_type = scene.line_type(line_type);
    }
}

bool Painter::shows() const {
    LayerEntry& layer = *context.layer;
    if (fields.integer(60) == 1) return false;
    if (context.frozen_layers != nullptr && context.frozen_layers->contains(layer.record)) {
        return false;
    }
    if (layer.plots || (fields.type() == "INSERT" && !layer.frozen)) return true;
    // Every dimension keeps its points there, and nobody would miss them.
    if (fields.type() != "POINT" || !same_name(layer.name, "Defpoints")) scene.use(layer);
    return false;
}

Projection Painter::object() const {
    return fields.has(230) || fields.has(210) ? world().along(axes_about(fields.point(210, z_axis)))
                                              : world();
}

Shape Painter::outline() const {
    // A white line is one that was drawn on a black screen.
    return {.stroke = {context.color == white ? black : context.color, Paint::opaque}};
}

void Painter::stroke(Path path, const Stroke& how) const {
    if (path.segments.empty()) return;
    Shape shape = outline();
    const double width = how.width * how.units.largest_scale();
    if (width > 0 && width < limits::coordinate && how.units.determinant() != 0) {
        const double shrink = how.width / width;
        shape.stroke_width = static_cast<float>(width);
        shape.line_style = scene.canvas.add_line_style(Affine::scaling(shrink, shrink) * how.units);
    }
    const bool closed = is_loop(path) && length(path) > 0;
    std::vector<Contour> contours = only_contour({std::move(path), closed});
    if (context.line_type != nullptr) {
        if (!admit(contours)) return;
        contours = dashed(std::move(contours.front()), how.by_segment);
    }
    add(shape, std::move(contours));
}

std::vector<Contour> Painter::dashed(Contour curve, bool by_segment) const {
    const double own_scale = fields.number(48);
    const DashPattern pattern(context.line_type->lengths, scene.dash_scale * context.dash_scale *
                                                              (own_scale > 0 ? own_scale : 1));
    spend(context.line_type->lengths.size());
    if (context.line_type->has_symbols) {
        scene.report.omit("left out the letters and shapes in the line type of", "line",
                          fields.line());
    }
    const double count = pattern.count_in(length(curve.path));
    if (!(count <= limits::dashes && scene.used.dashes + count <= limits::all_dashes)) {
        scene.report.count(Warning::Kind::note, "drew without gaps", "dashed line", fields.line(),
                           "the dashes are too fine or too many");
        return only_contour(std::move(curve));
    }
    scene.used.dashes += count;

    std::vector<Contour> dashes;
    // A curve that was cut into short lines would have no dashes at all.
    const auto holds_pattern = [&](const Segment& part) { return length(part) >= pattern.period; };
    if (by_segment && std::ranges::any_of(curve.path.segments, holds_pattern)) {
        for (const Segment& segment : curve.path.segments) {
            add_dashes({{{segment}}}, pattern, dashes);
        }
    } else {
        add_dashes(std::move(curve), pattern, dashes);
    }
    return dashes;
}

void Painter::fill(std::vector<Contour> contours) const {
    add({.fill = {context.color, Paint::opaque}, .fill_rule = FillRule::evenodd},
        std::move(contours));
}

void Painter::clip_to(Path outline) {
    if (outline.segments.empty() || !admit({{outline}})) return;
    context.clip = scene.canvas.add_clip(std::move(outline), context.clip);
}

bool Painter::admit(const std::vector<Contour>& contours) const {
    for (const Contour& contour : contours) {
        scene.used.segments += contour.path.segments.size();
        for (const Segment& segment : contour.path.segments) {
            if (within_reach(segment)) continue;
            omit("more than a million kilometres from the origin");
            return false;
        }
    }
    scene.report.check(scene.used.segments, limits::segments, fields.line());
    return true;
}

void Painter::add(Shape shape, std::vector<Contour> contours) const {
    if (contours.empty() || !admit(contours)) return;
    shape.layer = scene.use(*context.layer);
    shape.clip = context.clip;
    scene.canvas.add(shape, std::move(contours));
}

void Painter::omit(std::string_view reason) const {
    scene.report.omit("cannot draw", std::string(fields.type()) + " object", fields.line(), reason);
}

void Painter::spend(std::size_t steps) const {
    scene.used.steps += std::min(steps, limits::steps.most + 1);
    scene.report.check(scene.used.steps, limits::steps, fields.line());
}

}  // namespace plotline::dxf
