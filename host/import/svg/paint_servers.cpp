#include "host/import/svg/paint_servers.hpp"

#include "host/import/svg/geometry.hpp"

namespace plotline::svg {
namespace {

class PaintMixer {
public:
    void add(Paint paint, double weight) {
        const double amount = weight * paint.opacity();
        red_ += amount * paint.color.red;
        green_ += amount * paint.color.green;
        blue_ += amount * paint.color.blue;
        amount_ += amount;
    }

    /// Where the weights would add up to `whole` if the paint left no gaps.
    [[nodiscard]] Paint mean(double whole) const {
        if (amount_ <= 0 || whole <= 0) return {};
        const double full = amount_ * 255;
        return paint_of(red_ / full, green_ / full, blue_ / full, amount_ / whole);
    }

private:
    double red_ = 0, green_ = 0, blue_ = 0, amount_ = 0;
};

double enclosed_area(std::span<const Contour> contours) {
    constexpr double relative_tolerance = 1e-3;
    double twice = 0;
    for (const Contour& contour : contours) {
        const double size = norm(bounds(contour.path).size());
        if (size == 0) continue;
        const std::vector<Point> points = flatten(contour.path, size * relative_tolerance);
        for (std::size_t i = 2; i < points.size(); ++i) {
            twice += cross(points[i - 1] - points[0], points[i] - points[0]);
        }
    }
    return std::abs(twice) / 2;
}

/// The server, then those from which it takes what it does not say itself.
std::vector<const Element*> templates_of(const Document& document, const Element& server) {
    constexpr std::size_t longest_chain = 16;
    std::vector<const Element*> chain;
    for (const Element* next = &server; next != nullptr && chain.size() < longest_chain;
         next = document.resolve(document.href(*next))) {
        chain.push_back(next);
    }
    return chain;
}

}  // namespace

Paint PaintServers::resolve(const PaintValue& value, const Element& element, const Style& style,
                            const Canvas& canvas) {
    // A paint may name a colour to use when its server is missing.
    const bool has_fallback = value.paint.visible() || value.kind != PaintValue::Kind::plain;
    const Element* server = has_fallback && document.resolve(value.server) == nullptr
                                ? nullptr
                                : references.follow(value.server, element);
    const Tag tag = server != nullptr ? server->tag : Tag::unknown;
    if (tag == Tag::linear_gradient || tag == Tag::radial_gradient || tag == Tag::pattern) {
        const Index index = document.index_of(*server);
        if (!mean_paints.contains(index)) {
            const bool is_pattern = tag == Tag::pattern;
            mean_paints[index] = is_pattern ? mean_of_pattern(*server, canvas)
                                            : mean_of_gradient(*server, canvas.page->units);
            report.count(Warning::Kind::note, "used the mean tone of",
                         is_pattern ? "pattern" : "gradient", server->line);
        }
        if (mean_paints[index].visible()) return mean_paints[index];
    }
    switch (value.kind) {
        case PaintValue::Kind::current_color: return style.color;
        case PaintValue::Kind::context_fill: return canvas.context_fill;
        case PaintValue::Kind::context_stroke: return canvas.context_stroke;
        default: return value.paint;
    }
}

void PaintServers::set_context(const Element& element, const Style& style, Canvas& canvas) {
    const Paint fill = resolve(style.fill, element, style, canvas);
    canvas.context_stroke = resolve(style.stroke, element, style, canvas);
    canvas.context_fill = fill;
}

Paint PaintServers::mean_of_gradient(const Element& gradient, const LengthContext& units) {
    PaintMixer mixer;
    std::optional<Paint> last;
    double last_offset = 0;
    for (const Element* source : templates_of(document, gradient)) {
        for (const Element* stop = document.first_child(*source); stop != nullptr;
             stop = document.next_sibling(*stop)) {
            references.count_copy(*stop);
            if (stop->tag != Tag::stop) continue;
            const Style style =
                cascade.style_of(*stop, cascade.style_in_place(*source, units), units);
            const bool current = style.stop_color.kind == PaintValue::Kind::current_color;
            const Paint paint =
                faded(current ? style.color : style.stop_color.paint, style.stop_opacity);
            const double offset =
                std::max(parse_fraction(document.get(*stop, "offset")).value_or(0), last_offset);
            mixer.add(last.value_or(paint), (offset - last_offset) / 2);
            mixer.add(paint, (offset - last_offset) / 2);
            last = paint;
            last_offset = offset;
        }
        if (last) break;
    }
    mixer.add(last.value_or(Paint{}), 1 - last_offset);
    return mixer.mean(1);
}

Paint PaintServers::mean_of_pattern(const Element& pattern, const Canvas& canvas) {
    const References::Visit visit(references, pattern);
    const std::vector<const Element*> chain = templates_of(document, pattern);
    const auto first_with = [&](std::string_view name) -> const Element& {
        const auto found = std::ranges::find_if(
            chain, [&](const Element* source) { return document.find(*source, name).has_value(); });
        return found == chain.end() ? pattern : **found;
    };
    const auto filled = std::ranges::find_if(
        chain, [&](const Element* source) { return document.first_child(*source) != nullptr; });
    if (filled == chain.end()) return {};

    std::vector<Shape> shapes;
    const Style& style = cascade.style_in_place(**filled, canvas.page->units);
    paint_children(**filled, style, canvas.offscreen(shapes, {}));
    PaintMixer mixer;
    Box covered;
    for (const Shape& shape : shapes) {
        const std::span<const Contour> contours = drawing.contours_of(shape);
        const double width = drawing.stroke_width_of(shape);
        mixer.add(shape.fill, enclosed_area(contours));
        for (const Contour& contour : contours) {
            mixer.add(shape.stroke, length(contour.path) * width);
        }
        covered.add(bounds(contours).grown(width / 2));
    }

    const auto side = [&](std::string_view name, Axis axis) {
        const Geometry geometry{document, report, first_with(name), canvas.units_for(style)};
        return geometry.length(name, axis).value_or(0);
    };
    Point tile{side("width", Axis::x), side("height", Axis::y)};
    if (tile.x <= 0 || tile.y <= 0) return {};
    if (const std::optional<Box> view_box = view_box_of(document, first_with("viewBox"))) {
        tile = view_box->size();
    } else if (document.get(first_with("patternUnits"), "patternUnits") != "userSpaceOnUse") {
        tile = covered.size();  // The real tile differs for each shape that it fills.
    }
    return mixer.mean(tile.x * tile.y);
}

}  // namespace plotline::svg
