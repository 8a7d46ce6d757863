#include "host/import/svg/css_shapes.hpp"

#include <algorithm>
#include <array>
#include <numbers>

#include "common/base/text.hpp"
#include "host/import/svg/viewport.hpp"

namespace plotline::svg {
namespace {

using Terms = std::span<const std::string_view>;

/// The terms before `keyword`, and those after it.
std::pair<Terms, Terms> split_at(Terms terms, std::string_view keyword) {
    const auto found = std::ranges::find(terms, keyword);
    return {{terms.begin(), found}, {found + (found == terms.end() ? 0 : 1), terms.end()}};
}

struct CssShapeReader {
    const LengthContext& units;
    Point size = units.viewport;
    bool valid = true;

    double length(std::string_view term, Axis axis) {
        const std::optional<Length> given = parse_length(term);
        valid = valid && given;
        return units(given.value_or(Length{}), axis);
    }

    std::vector<Contour> oval(Terms terms, bool is_circle) {
        const auto [given, position] = split_at(terms, "at");
        const Point centre = position_in(position, units);
        const auto radius = [&, radii = given](std::size_t index, Axis axis) {
            std::vector<double> to_sides;
            if (axis != Axis::y) to_sides = {centre.x, size.x - centre.x};
            if (axis != Axis::x) to_sides.insert(to_sides.end(), {centre.y, size.y - centre.y});
            for (double& distance : to_sides) distance = std::abs(distance);
            const std::string_view term = index < radii.size() ? radii[index] : "closest-side";
            if (term == "closest-side") return std::ranges::min(to_sides);
            return term == "farthest-side" ? std::ranges::max(to_sides) : length(term, axis);
        };
        const double across = radius(0, is_circle ? Axis::diagonal : Axis::x);
        const Point radii{across, is_circle ? across : radius(1, Axis::y)};
        valid = valid && radii.x >= 0 && radii.y >= 0;
        if (radii.x <= 0 || radii.y <= 0) return {};
        return {ellipse(centre, radii)};
    }

    /// CSS gives four sides or corners by one to four values.
    static std::string_view one_of_four(Terms terms, std::size_t index) {
        if (terms.empty()) return "0";
        return terms[index < terms.size() ? index : index == 3 && terms.size() > 1 ? 1 : 0];
    }

    Box box(std::string_view name, Terms terms) {
        valid = valid && (name == "inset" ? !terms.empty() : terms.size() == 4);
        const auto at = [&](std::size_t x, std::size_t y, Point automatic = {}) {
            const std::string_view across = one_of_four(terms, x);
            const std::string_view down = one_of_four(terms, y);
            return Point{across == "auto" ? automatic.x : length(across, Axis::x),
                         down == "auto" ? automatic.y : length(down, Axis::y)};
        };
        if (name == "xywh") return {at(0, 1), at(0, 1) + at(2, 3)};
        return {at(3, 0), name == "inset" ? size - at(1, 2) : at(1, 2, size)};
    }

    std::vector<Contour> rounded_box(std::string_view name, Terms terms) {
        const auto [sides, rounding] = split_at(terms, "round");
        const Box edges = box(name, sides);
        if (edges.width() <= 0 || edges.height() <= 0) return {};
        const auto [across, down] = split_at(rounding, "/");
        std::array<Point, 4> radii;  // Clockwise from the top left.
        for (std::size_t i = 0; i < radii.size(); ++i) {
            radii[i] = {
                std::max(length(one_of_four(across, i), Axis::x), 0.0),
                std::max(length(one_of_four(down.empty() ? across : down, i), Axis::y), 0.0)};
        }
        const double crowding = std::max(
            {1.0, std::max(radii[0].x + radii[1].x, radii[2].x + radii[3].x) / edges.width(),
             std::max(radii[0].y + radii[3].y, radii[1].y + radii[2].y) / edges.height()});
        const std::array<Point, 4> corners{
            edges.min, {edges.max.x, edges.min.y}, edges.max, {edges.min.x, edges.max.y}};
        Point last = edges.min + Point{0, radii[0].y / crowding};
        Contour contour{.closed = true};
        for (std::size_t i = 0; i < corners.size(); ++i) {
            const Point radius = radii[i] / crowding;
            const Point sideways{i == 0 || i == 3 ? radius.x : -radius.x, 0};
            const Point upright{0, i < 2 ? radius.y : -radius.y};
            const Point from = corners[i] + (i % 2 == 0 ? upright : sideways);
            const Point to = corners[i] + (i % 2 == 0 ? sideways : upright);
            contour.path.segments.emplace_back(Line{last, from});
            contour.path.segments.emplace_back(
                radius.x > 0 && radius.y > 0
                    ? Segment{Arc{from, to, corners[i] + sideways + upright, to,
                                  std::numbers::pi / 2}}
                    : Segment{Line{from, to}});
            last = to;
        }
        return {contour};
    }

    std::vector<Contour> polygon(Terms terms) {
        std::vector<Point> points;
        for (std::size_t i = 0; i + 1 < terms.size(); i += 2) {
            points.push_back({length(terms[i], Axis::x), length(terms[i + 1], Axis::y)});
        }
        valid = valid && !points.empty() && terms.size() % 2 == 0;
        if (!valid) return {};
        return {Contour{polyline(points)}};
    }
};

}  // namespace

std::optional<CssShape> parse_css_shape(std::string_view function, const LengthContext& units,
                                        std::size_t most_segments) {
    const std::size_t open = function.find('(');
    if (open == function.npos || !function.ends_with(')')) return std::nullopt;
    const std::string name = to_lower(function.substr(0, open));
    const std::vector<std::string_view> all =
        terms_of(function.substr(open + 1, function.size() - open - 2));
    Terms terms = all;
    CssShape shape;
    if (!terms.empty() && (terms[0] == "evenodd" || terms[0] == "nonzero")) {
        if (terms[0] == "evenodd") shape.rule = FillRule::evenodd;
        terms = terms.subspan(1);
    }
    CssShapeReader reader{units};
    if (name == "circle" || name == "ellipse") {
        shape.contours = reader.oval(terms, name == "circle");
    } else if (name == "inset" || name == "rect" || name == "xywh") {
        shape.contours = reader.rounded_box(name, terms);
    } else if (name == "polygon") {
        shape.contours = reader.polygon(terms);
    } else if (name == "path" && terms.size() == 1) {
        shape.contours = parse_path_data(unquoted(terms[0]), most_segments).contours;
    } else {
        return std::nullopt;
    }
    return reader.valid ? std::optional(std::move(shape)) : std::nullopt;
}

}  // namespace plotline::svg
