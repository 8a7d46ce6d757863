#include "host/import/svg/shapes.hpp"

#include <numeric>

#include "common/base/text.hpp"
#include "host/import/svg/path_data.hpp"

namespace plotline::svg {
namespace {

/// NaN is not in range either.
bool in_range(const Segment& segment) {
    const auto all = [](auto... points) {
        return ((std::abs(points.x) <= limits::coordinate &&
                 std::abs(points.y) <= limits::coordinate) &&
                ...);
    };
    return std::visit(
        Overloaded{
            [&](const Line& line) { return all(line.from, line.to); },
            [&](const Arc& arc) { return all(arc.from, arc.to, arc.centre, arc.quarter); },
            [&](const Quadratic& q) { return all(q.from, q.control, q.to); },
            [&](const Cubic& c) { return all(c.from, c.control1, c.control2, c.to); },
        },
        segment);
}

[[noreturn]] void refuse_range(const Report& report, const Element& element) {
    report.refuse(element.line, "a coordinate or a width is past the limit of 1000 km",
                  "check this element's numbers and the transforms above it");
}

double total_length(std::span<const Contour> contours, const Affine& map) {
    double sum = 0;
    for (const Contour& contour : contours) {
        for (const Segment& part : contour.path.segments) sum += length(transformed(part, map));
    }
    return sum;
}

/// Empty where SVG says that the line is solid.
std::vector<double> dash_pattern(std::span<const Length> lengths, const LengthContext& units,
                                 double scale) {
    std::vector<double> pattern;
    for (std::size_t i = 0; i < lengths.size() * (1 + lengths.size() % 2); ++i) {
        pattern.push_back(units(lengths[i % lengths.size()], Axis::diagonal) * scale);
        if (pattern.back() < 0) return {};
    }
    const double period = std::accumulate(pattern.begin(), pattern.end(), 0.0);
    return period > 0 && std::isfinite(period) ? pattern : std::vector<double>{};
}

}  // namespace

Index ShapeBuilder::add_clip(Clip clip) {
    drawing_.clips.push_back(std::move(clip));
    return static_cast<Index>(drawing_.clips.size() - 1);
}

Index ShapeBuilder::add_clip(const Box& box, const Element& element, const Canvas& canvas) {
    if (box.width() <= 0 || box.height() <= 0) return add_clip(Clip{});
    report_.check(segments_ += 4, limits::segments, element.line);
    Shape shape{.fill = {white, Paint::opaque}};
    place(shape, {rectangle(box, {})}, canvas.map, element);
    return add_clip({{shape}, canvas.clip});
}

void ShapeBuilder::add(std::vector<Contour> contours, const Element& element, const Style& style,
                       const Canvas& canvas) {
    const bool may_have_pattern = !(style.fill.server.empty() && style.stroke.server.empty()) &&
                                  style.visible && canvas.measured == nullptr && !canvas.is_clip;
    if (may_have_pattern && paint_pattern_(contours, element, style, canvas)) return;
    add_plain(std::move(contours), element, style, canvas);
}

void ShapeBuilder::add_plain(std::vector<Contour> contours, const Element& element,
                             const Style& style, const Canvas& canvas) {
    count_segments(contours, element);
    if (canvas.measured != nullptr) {
        for (Contour& contour : contours) transform(contour.path, canvas.map);
        const bool stroked = canvas.measures_strokes && !style.stroke.is_none();
        const double width =
            stroked ? canvas.units_for(style)(style.stroke_width, Axis::diagonal) : 0;
        return canvas.measured->add(bounds(contours).grown(width * canvas.map.largest_scale() / 2));
    }
    if (contours.empty() || !style.visible) return;
    Shape shape{.clip = canvas.clip, .layer = canvas.layer, .stroke_first = style.stroke_first};
    if (canvas.is_clip) {
        shape.fill = {white, Paint::opaque};
        shape.fill_rule = style.clip_rule;
    } else {
        if (element.tag != Tag::line) {
            shape.fill = faded(servers_.resolve(style.fill, element, style, canvas),
                               style.fill_opacity * canvas.opacity);
        }
        shape.fill_rule = style.fill_rule;
        add_stroke(shape, contours, element, style, canvas);
    }
    if (!shape.fill.visible() && !shape.stroke.visible()) return;
    place(shape, std::move(contours), canvas.map, element);
    canvas.shapes->push_back(shape);
}

void ShapeBuilder::add_stroke(Shape& shape, std::span<const Contour> contours,
                              const Element& element, const Style& style, const Canvas& canvas) {
    const LengthContext units = canvas.units_for(style);
    const double width = units(style.stroke_width, Axis::diagonal);
    if (width <= 0) return;
    shape.stroke = faded(servers_.resolve(style.stroke, element, style, canvas),
                         style.stroke_opacity * canvas.opacity);
    if (!shape.stroke.visible()) return;

    const Affine& map = canvas.map;
    const double pixel = canvas.page->pixel;
    LineStyle line{style.non_scaling_stroke ? Affine::scaling(pixel, pixel)
                                            : Affine{map.a, map.b, map.c, map.d, 0, 0},
                   style.cap, style.join, style.miter_limit};
    constexpr double largest_width = 1e30;  // It must fit a float.
    const bool fits =
        width * line.units.largest_scale() <= limits::coordinate && width < largest_width;
    if (!fits) refuse_range(report_, element);
    if (style.dashes) {
        add_dashes(line, total_length(contours, line.units.inverse() * map), contours.size(),
                   element, style, units);
    }
    std::vector<LineStyle>& known = drawing_.line_styles;
    if (known.empty() || known.back() != line) known.push_back(std::move(line));
    shape.line_style = static_cast<Index>(known.size() - 1);
    shape.stroke_width = static_cast<float>(width);
}

/// `total` is the length of all the contours, in the line's units.
void ShapeBuilder::add_dashes(LineStyle& line, double total, std::size_t contours,
                              const Element& element, const Style& style,
                              const LengthContext& units) {
    if (!std::isfinite(total)) refuse_range(report_, element);
    const double stated = parse_number(trim(document_.get(element, "pathLength"))).value_or(0);
    const double scale = stated > 0 ? total / stated : 1;
    line.dashes = dash_pattern(*style.dashes, units, scale);
    const double offset = units(style.dash_offset, Axis::diagonal) * scale;
    line.dash_offset = std::isfinite(offset) ? offset : 0;
    count_dashes(line, total, contours, style.dashes->size(), element);
}

void ShapeBuilder::count_segments(std::span<const Contour> contours, const Element& element) {
    for (const Contour& contour : contours) segments_ += contour.path.segments.size();
    report_.check(segments_, limits::segments, element.line);
}

/// `written` is how many lengths the file gave, which cost time even if they make a solid line.
void ShapeBuilder::count_dashes(const LineStyle& line, double total, std::size_t contours,
                                std::size_t written, const Element& element) {
    const double period = std::accumulate(line.dashes.begin(), line.dashes.end(), 0.0);
    const double periods = static_cast<double>(contours) + (period > 0 ? total / period : 0);
    dashes_ += periods * static_cast<double>(std::max(line.dashes.size(), written)) / 2;
    if (dashes_ > limits::dashes.most) report_.refuse(element.line, limits::dashes);
}

Shape ShapeBuilder::copy(Shape shape, const Affine& map, const Element& element) {
    const std::span<const Contour> contours = drawing_.contours_of(shape);
    count_segments(contours, element);
    if (shape.stroke.visible() && drawing_.line_styles[shape.line_style].has_gaps()) {
        const LineStyle& line = drawing_.line_styles[shape.line_style];
        count_dashes(line, total_length(contours, line.units.inverse()), contours.size(), 0,
                     element);
    }
    place(shape, {contours.begin(), contours.end()}, map, element);
    return shape;
}

void ShapeBuilder::place(Shape& shape, std::vector<Contour> contours, const Affine& map,
                         const Element& element) {
    shape.first_contour = static_cast<Index>(drawing_.contours.size());
    shape.contour_count = static_cast<Index>(contours.size());
    for (Contour& contour : contours) {
        transform(contour.path, map);
        if (!std::ranges::all_of(contour.path.segments, in_range)) refuse_range(report_, element);
        drawing_.contours.push_back(std::move(contour));
    }
}

}  // namespace plotline::svg
