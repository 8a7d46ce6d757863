#include "host/import/svg/viewport.hpp"

#include <algorithm>

namespace plotline::svg {

std::optional<Box> view_box_of(const Document& document, const Element& element) {
    Scanner scanner(document.get(element, "viewBox"));
    const std::optional<Point> corner = scanner.point();
    const std::optional<Point> size = scanner.point();
    if (!corner || !size || !scanner.done() || size->x < 0 || size->y < 0) return std::nullopt;
    return Box{*corner, *corner + *size};
}

Affine fit(const Box& view_box, Point size, std::string_view aspect) {
    const auto says = [&](std::string_view word) { return aspect.find(word) != aspect.npos; };
    Point scale{size.x / view_box.width(), size.y / view_box.height()};
    if (!says("none")) {
        scale.x = scale.y = says("slice") ? std::max(scale.x, scale.y) : std::min(scale.x, scale.y);
    }
    const auto share = [&](std::string_view min, std::string_view max) {
        return says(min) ? 0 : says(max) ? 1 : 0.5;
    };
    const Point spare{(size.x - view_box.width() * scale.x) * share("xMin", "xMax"),
                      (size.y - view_box.height() * scale.y) * share("YMin", "YMax")};
    return Affine::translation(spare) * Affine::scaling(scale.x, scale.y) *
           Affine::translation(-view_box.min);
}

Point position_in(std::span<const std::string_view> terms, const LengthContext& units) {
    const auto along = [&](std::string_view side, std::string_view offset, Axis axis) {
        const double whole = axis == Axis::x ? units.viewport.x : units.viewport.y;
        const double inset = units(parse_length(offset).value_or(Length{}), axis);
        if (side.empty() || side == "center") return whole / 2;
        if (side == "right" || side == "bottom") return whole - inset;
        return inset + units(parse_length(side).value_or(Length{}), axis);
    };
    const auto term = [&](std::size_t i) { return i < terms.size() ? terms[i] : ""; };
    // Four terms are two sides, each with an offset.
    std::pair<std::string_view, std::string_view> x{term(0), {}};
    std::pair<std::string_view, std::string_view> y{term(1), {}};
    if (terms.size() == 4) {
        x = {term(0), term(1)};
        y = {term(2), term(3)};
    }
    if (x.first == "top" || x.first == "bottom" || y.first == "left" || y.first == "right") {
        std::swap(x, y);
    }
    return {along(x.first, x.second, Axis::x), along(y.first, y.second, Axis::y)};
}

Affine transform_of(const Style& style, LengthContext units, const LazyBox& own_box) {
    const bool has_shares = style.transform_text.find('%') != std::string_view::npos;
    if (style.transform_origin.empty() && !style.origin_in_own_box && !has_shares) {
        return *style.transform;
    }
    const Box box = style.origin_in_own_box ? own_box() : Box{{}, units.viewport};
    if (box.empty()) return *style.transform;
    units.viewport = box.size();
    const Affine map = has_shares
                           ? parse_transform(style.transform_text, units).value_or(*style.transform)
                           : *style.transform;
    const Point origin = style.transform_origin.empty()
                             ? box.min
                             : box.min + position_in(terms_of(style.transform_origin), units);
    return Affine::translation(origin) * map * Affine::translation(-origin);
}

Affine unit_square_to(const Box& box) {
    if (box.empty()) return Affine::scaling(0, 0);
    return Affine::translation(box.min) * Affine::scaling(box.width(), box.height());
}

}  // namespace plotline::svg
