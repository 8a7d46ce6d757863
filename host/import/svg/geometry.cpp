#include "host/import/svg/geometry.hpp"

namespace plotline::svg {
namespace {

/// CSS writes path data as path("...").
std::string_view without_path_function(std::string_view text) {
    constexpr std::string_view opening = "path(";
    if (!text.starts_with(opening) || !text.ends_with(')')) return text;
    return unquoted(text.substr(opening.size(), text.size() - opening.size() - 1));
}

/// A radius that is missing or negative is the same as the other.
Point radii_of(const Geometry& shape) {
    const auto [x, y] = shape.point("rx", "ry", {-1, -1});
    return {x < 0 ? y : x, y < 0 ? x : y};
}

}  // namespace

std::string_view Geometry::text(std::string_view name) const {
    return last_value(css, name).value_or(document.get(element, name));
}

std::optional<double> Geometry::length(std::string_view name, Axis axis) const {
    const std::string_view written = text(name);
    if (const std::optional<Length> given = parse_length(written)) return units(*given, axis);
    if (!written.empty() && written != "auto") {
        report.omit("ignored", "invalid length", element.line,
                    "write a number with a decimal point, as in 1.5 or 1.5mm");
    }
    return std::nullopt;
}

Figure figure_of(const Geometry& shape, std::size_t most_segments) {
    const Tag tag = shape.element.tag;
    if (tag == Tag::path) {
        return parse_path_data(without_path_function(shape.text("d")), most_segments);
    }
    if (tag == Tag::polyline || tag == Tag::polygon) {
        return parse_points(shape.text("points"), tag == Tag::polygon, most_segments);
    }
    if (tag == Tag::line) {
        return {{Contour{polyline({shape.point("x1", "y1"), shape.point("x2", "y2")})}}};
    }
    if (tag == Tag::rect) {
        const Point corner = shape.point("x", "y");
        const Point size = shape.point("width", "height");
        const Point radii = radii_of(shape);
        if (size.x <= 0 || size.y <= 0) return {};
        return {{rectangle({corner, corner + size},
                           {std::min(radii.x, size.x / 2), std::min(radii.y, size.y / 2)})}};
    }
    const double radius = shape.length("r", Axis::diagonal).value_or(0);
    const Point radii = tag == Tag::circle ? Point{radius, radius} : radii_of(shape);
    if (radii.x <= 0 || radii.y <= 0) return {};
    return {{ellipse(shape.point("cx", "cy"), radii)}};
}

}  // namespace plotline::svg
