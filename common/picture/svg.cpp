#include <fmt/core.h>

#include <algorithm>
#include <numbers>
#include <ostream>
#include <utility>

#include "common/base/progress.hpp"
#include "common/base/text.hpp"
#include "common/picture/picture.hpp"

namespace plotline {
namespace {

constexpr int svg_places = 3;

std::string escaped(std::string_view text) {
    std::string safe;
    for (const char c : printable(text)) {
        const bool markup = std::string_view("<>&\"'").find(c) != std::string_view::npos;
        safe += markup ? fmt::format("&#{};", static_cast<int>(c)) : std::string(1, c);
    }
    return safe;
}

std::string coordinates(Point point) {
    return decimal(point.x, svg_places) + ' ' + decimal(point.y, svg_places);
}

/// In quarter turns at most: near a half turn, rounding SVG's end points moves the centre far.
std::string arc_data(const Arc& arc) {
    const Point u = arc.from - arc.centre;
    const Point v = arc.quarter - arc.centre;
    const double major_at = std::atan2(2 * dot(u, v), dot(u, u) - dot(v, v)) / 2;
    const Point major = u * std::cos(major_at) + v * std::sin(major_at);
    const Point minor = v * std::cos(major_at) - u * std::sin(major_at);
    const double tilt = circular_radius(arc) ? 0 : std::atan2(major.y, major.x);
    const int parts = std::max(1, static_cast<int>(arc.sweep / (std::numbers::pi / 2) + 0.999));
    std::string data;
    for (int part = 1; part <= parts; ++part) {
        data += fmt::format("A{} {} 0 {:d} {}", coordinates({norm(major), norm(minor)}),
                            decimal(tilt * 180 / std::numbers::pi, svg_places),
                            counterclockwise(arc), coordinates(point_at(arc, 1.0 * part / parts)));
    }
    return data;
}

std::string path_data(const Path& path, const Affine& to_page) {
    std::string data = 'M' + coordinates(to_page(start(path)));
    for (const Segment& segment : path.segments) {
        data += std::visit(Overloaded{
                               [](const Line& line) { return 'L' + coordinates(line.to); },
                               [](const Arc& arc) { return arc_data(arc); },
                               [](const Quadratic& q) {
                                   return fmt::format("Q{} {}", coordinates(q.control),
                                                      coordinates(q.to));
                               },
                               [](const Cubic& c) {
                                   return fmt::format("C{} {} {}", coordinates(c.control1),
                                                      coordinates(c.control2), coordinates(c.to));
                               },
                           },
                           transformed(segment, to_page));
    }
    return data;
}

std::string as_layer(std::string_view name) {
    if (name.empty()) return {};
    return fmt::format(R"( inkscape:groupmode="layer" inkscape:label="{}")", escaped(name));
}

/// Closes and opens layers, to get from within one nest of them to within another.
void change_layers(std::ostream& out, std::span<const std::string> from,
                   std::span<const std::string> to) {
    auto [left, entered] = std::ranges::mismatch(from, to);
    for (; left != from.end(); ++left) out << "</g>\n";
    for (; entered != to.end(); ++entered) out << "<g" << as_layer(*entered) << ">\n";
}

}  // namespace

void write_svg(std::ostream& out, const Picture& picture) {
    const Affine to_page{1, 0, 0, -1, -picture.view.min.x, picture.view.max.y};
    out << fmt::format(R"(<svg xmlns="http://www.w3.org/2000/svg" )"
                       R"(xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" )"
                       R"(width="{0}mm" height="{1}mm" viewBox="0 0 {0} {1}">)"
                       "\n"
                       R"(<rect width="{0}" height="{1}" fill="{2}"/>)"
                       "\n",
                       decimal(picture.view.width(), svg_places),
                       decimal(picture.view.height(), svg_places), to_hex(picture.paper));
    std::span<const std::string> open;
    for (const PictureLayer& layer : picture.layers) {
        change_layers(out, std::exchange(open, layer.within), layer.within);
        out << fmt::format(R"(<g{} fill="none" stroke="{}" )"
                           R"(stroke-width="{}" stroke-linecap="round" stroke-linejoin="round">)"
                           "\n",
                           as_layer(layer.name), to_hex(layer.color),
                           decimal(layer.width, svg_places));
        for (const Path& stroke : layer.strokes) {
            ProgressStage::step();
            out << "<path d=\"" << path_data(stroke, to_page) << "\"/>\n";
        }
        out << "</g>\n";
    }
    change_layers(out, open, {});
    out << "</svg>\n";
}

}  // namespace plotline
