#include "host/import/svg/paint_servers.hpp"

#include <utility>

#include "host/import/svg/templates.hpp"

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

Paint plain_paint(const PaintValue& value, const Style& style, const Canvas& canvas) {
    switch (value.kind) {
        case PaintValue::Kind::current_color: return style.color;
        case PaintValue::Kind::context_fill: return canvas.context_fill;
        case PaintValue::Kind::context_stroke: return canvas.context_stroke;
        default: return value.paint;
    }
}

}  // namespace

/// Null unless the paint names a server that shows.
PaintServers::Mean* PaintServers::mean_of(const PaintValue& value, const Element& element,
                                          const Canvas& canvas) {
    // A paint may name a colour to use when its server is missing.
    const bool has_fallback = value.paint.visible() || value.kind != PaintValue::Kind::plain;
    const Element* server = has_fallback && document.resolve(value.server) == nullptr
                                ? nullptr
                                : references.follow(value.server, element);
    if (server == nullptr) return nullptr;
    const Index index = document.index_of(*server);
    if (!means.contains(index)) {
        Mean mean;
        if (server->tag == Tag::pattern) {
            mean.paint = mean_of_pattern(*server, canvas);
        } else if (server->tag == Tag::linear_gradient || server->tag == Tag::radial_gradient) {
            mean = mean_of_gradient(*server, canvas.page->units);
        } else if (const Element* lines = Templates(document, *server).with_children();
                   server->tag == Tag::hatch && lines != nullptr) {
            const Style& first =
                cascade.style_in_place(*document.first_child(*lines), canvas.page->units);
            mean.paint = plain_paint(first.stroke, first, canvas);
        }
        means[index] = mean;
    }
    return means[index].paint.visible() ? &means[index] : nullptr;
}

Paint PaintServers::resolve(const PaintValue& value, const Element& element, const Style& style,
                            const Canvas& canvas) {
    Mean* mean = mean_of(value, element, canvas);
    if (mean == nullptr) return plain_paint(value, style, canvas);
    if (!canvas.in_skipped_layer && std::exchange(mean->needs_note, false)) {
        const Element& server = *document.resolve(value.server);
        const bool is_pattern = server.tag == Tag::pattern || server.tag == Tag::hatch;
        report.count(Warning::Kind::note, "used the mean tone of",
                     is_pattern ? "pattern" : "gradient", server.line,
                     is_pattern ? "too fine to draw line by line" : "");
    }
    return mean->paint;
}

void PaintServers::set_context(const Element& element, const Style& style, Canvas& canvas) {
    const auto paint = [&](const PaintValue& value) {
        const Mean* mean = mean_of(value, element, canvas);
        return mean != nullptr ? mean->paint : plain_paint(value, style, canvas);
    };
    const Paint fill = paint(style.fill);
    canvas.context_stroke = paint(style.stroke);
    canvas.context_fill = fill;
}

PaintServers::Mean PaintServers::mean_of_gradient(const Element& gradient,
                                                  const LengthContext& units) {
    const Element* source = Templates(document, gradient).with_children();
    if (source == nullptr) return {};
    PaintMixer mixer;
    std::optional<Paint> last;
    double last_offset = 0;
    bool varies = false;  // Inkscape's swatches are gradients of one colour.
    for (const Element* stop = document.first_child(*source); stop != nullptr;
         stop = document.next_sibling(*stop)) {
        references.count_copy(*stop);
        if (stop->tag != Tag::stop) continue;
        const Style style = cascade.style_of(*stop, cascade.style_in_place(*source, units), units);
        const bool current = style.stop_color.kind == PaintValue::Kind::current_color;
        const Paint paint =
            faded(current ? style.color : style.stop_color.paint, style.stop_opacity);
        const double offset =
            std::max(parse_fraction(document.get(*stop, "offset")).value_or(0), last_offset);
        mixer.add(last.value_or(paint), (offset - last_offset) / 2);
        mixer.add(paint, (offset - last_offset) / 2);
        varies = varies || paint != last.value_or(paint);
        last = paint;
        last_offset = offset;
    }
    mixer.add(last.value_or(Paint{}), 1 - last_offset);
    return {mixer.mean(1), varies};
}

Paint PaintServers::mean_of_pattern(const Element& pattern, const Canvas& canvas) {
    const References::Visit visit(references, pattern);
    const Templates source(document, pattern);
    const Element* content = source.with_children();
    if (content == nullptr) return {};

    std::vector<Shape> shapes;
    const Style& style = cascade.style_in_place(*content, canvas.page->units);
    paint_children(*content, style, canvas.offscreen(shapes, {}));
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

    Point tile = source.point("width", "height", canvas.units_for(style), report);
    if (tile.x <= 0 || tile.y <= 0) return {};
    if (const std::optional<Box> view_box = view_box_of(document, source.with("viewBox"))) {
        tile = view_box->size();
    } else if (source.text("patternUnits") != "userSpaceOnUse") {
        tile = covered.size();  // The real tile differs for each shape that it fills.
    }
    return mixer.mean(tile.x * tile.y);
}

}  // namespace plotline::svg
