#include "host/import/svg/markers.hpp"

#include <numbers>

#include "common/base/text.hpp"
#include "host/import/svg/geometry.hpp"

namespace plotline::svg {
namespace {

struct Vertex {
    Point at;
    Point in, out;  ///< Unit directions, or zero where the path has none.

    /// In degrees, half way between the two directions.
    [[nodiscard]] double heading() const {
        const Point first = in == Point{} ? out : in;
        const double turn = out == Point{} ? 0 : std::atan2(cross(first, out), dot(first, out));
        return (std::atan2(first.y, first.x) + turn / 2) * 180 / std::numbers::pi;
    }
};

/// A whole ellipse has the four vertices of the path that SVG defines it by.
std::vector<Segment> marked_segments(const Contour& contour, Tag tag) {
    const std::vector<Segment>& segments = contour.path.segments;
    if (tag != Tag::circle && tag != Tag::ellipse) return segments;
    std::vector<Segment> quarters;
    for (const double t : {0.0, 0.25, 0.5, 0.75}) {
        quarters.push_back(slice(segments[0], t, t + 0.25));
    }
    return quarters;
}

std::vector<Vertex> vertices_of(std::span<const Contour> contours, Tag tag) {
    std::vector<Vertex> vertices;
    for (const Contour& contour : contours) {
        const std::size_t first = vertices.size();
        vertices.push_back({start(contour.path)});
        for (const Segment& segment : marked_segments(contour, tag)) {
            vertices.back().out = direction_at(segment, 0);
            const Point in = direction_at(segment, 1);
            vertices.push_back({finish(segment), in == Point{} ? vertices.back().in : in});
        }
        if (contour.closed) {
            vertices.back().out = vertices[first].out;
            vertices[first].in = vertices.back().in;
        }
    }
    if (!vertices.empty()) vertices.front().in = vertices.back().out = {};
    return vertices;
}

}  // namespace

void Markers::paint(std::span<const Contour> contours, const Element& element, const Style& style,
                    Canvas canvas) {
    const std::vector<Vertex> vertices = vertices_of(contours, element.tag);
    if (vertices.empty()) return;
    servers.set_context(element, style, canvas);
    canvas.is_copy = true;
    const double width = canvas.units_for(style)(style.stroke_width, Axis::diagonal);
    const auto mark = [&](std::string_view reference, std::size_t first, std::size_t end) {
        const Element* marker = first < end ? references.follow(reference, element) : nullptr;
        if (marker == nullptr || marker->tag != Tag::marker) return;
        for (std::size_t i = first; i < end; ++i) {
            paint_marker(*marker, vertices[i].at, vertices[i].heading(), i == 0, width, canvas);
        }
    };
    mark(style.marker_start, 0, 1);
    mark(style.marker_mid, 1, vertices.size() - 1);
    mark(style.marker_end, vertices.size() - 1, vertices.size());
}

void Markers::paint_marker(const Element& marker, Point at, double heading, bool is_start,
                           double stroke_width, Canvas canvas) {
    const References::Visit visit(references, marker);
    references.count_copy(marker);
    const Style& style = cascade.style_in_place(marker, canvas.page->units);
    const Geometry geometry{document, report, marker, canvas.units_for(style)};
    constexpr Point default_size{3, 3};
    const Point size = geometry.point("markerWidth", "markerHeight", default_size);
    const std::optional<Box> view_box = view_box_of(document, marker);
    const double scale = geometry.text("markerUnits") == "userSpaceOnUse" ? 1 : stroke_width;
    canvas.viewport = view_box ? view_box->size() : size;
    if (std::min({size.x, size.y, canvas.viewport.x, canvas.viewport.y, scale}) <= 0) return;

    const std::string_view orient = trim(geometry.text("orient"));
    if (orient == "auto-start-reverse") {
        heading += is_start ? 180 : 0;
    } else if (orient != "auto") {
        heading = parse_angle(orient).value_or(0);
    }
    const Affine content =
        view_box ? fit(*view_box, size, geometry.text("preserveAspectRatio")) : Affine{};
    canvas.map = canvas.map * Affine::translation(at) * Affine::rotation(heading) *
                 Affine::scaling(scale, scale) *
                 Affine::translation(-content(geometry.point("refX", "refY")));
    if (!style.overflows) canvas.clip = builder.add_clip({{}, size}, marker, canvas);
    canvas.map = canvas.map * content;
    canvas.opacity *= style.opacity;
    paint_children(marker, style, canvas);
}

}  // namespace plotline::svg
