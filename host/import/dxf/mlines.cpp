// MLINE: parallel lines, such as the two faces of a wall.
#include <algorithm>
#include <vector>

#include "host/import/dxf/curves.hpp"
#include "host/import/dxf/entities.hpp"

namespace plotline::dxf {
namespace {

/// Where one of the lines meets the mitre of a corner, and how it goes on from there.
struct Joint {
    Vector3 at, direction;
    std::vector<double> breaks;  ///< How far along it starts, stops, starts again and so on.
};

/// For each corner, the joint of each line.
std::vector<std::vector<Joint>> joints_of(const Fields& fields) {
    std::vector<std::vector<Joint>> corners;
    for (const Fields& corner : fields.split(11)) {
        const Vector3 at = corner.point(11), direction = corner.point(12), mitre = corner.point(13);
        std::vector<Joint>& joints = corners.emplace_back();
        for (const Fields& line : corner.split(74)) {
            std::vector<double> numbers = line.numbers(41);
            numbers.resize(std::max<std::size_t>(numbers.size(), 2));
            joints.push_back(
                {at + mitre * numbers[0], direction, {numbers.begin() + 1, numbers.end()}});
        }
    }
    return corners;
}

void draw_stretch(const Painter& painter, const Joint& from, const Joint& to) {
    const auto along = [&](std::size_t i) {
        return painter.world()(i < from.breaks.size() ? from.at + from.direction * from.breaks[i]
                                                      : to.at);
    };
    for (std::size_t i = 0; i < from.breaks.size(); i += 2) {
        painter.stroke(polyline({along(i), along(i + 1)}));
    }
}

/// `style` has the flags of the start, or those of the end shifted to their place.
void draw_cap(const Painter& painter, const std::vector<Joint>& joints, int style, double way) {
    enum { square = 16, inner_arcs = 32, round = 64 };
    const Projection& map = painter.world();
    if ((style & square) != 0) {
        painter.stroke(polyline({map(joints.front().at), map(joints.back().at)}));
    }
    for (std::size_t i = 0; i < joints.size() / 2; ++i) {
        if ((style & (i == 0 ? round : inner_arcs)) == 0) continue;
        const Vector3 half = (joints[i].at - joints[joints.size() - 1 - i].at) * 0.5;
        painter.stroke(elliptic_arc(map(joints[i].at - half), map.vector(half),
                                    map.vector(joints[i].direction) * (half.size() * way), 0, 180));
    }
}

}  // namespace

void draw_mline(const Painter& painter) {
    enum { closed = 2, no_start_cap = 4, no_end_cap = 8 };
    enum { filled = 1, shows_mitres = 2 };
    const Record& fields = painter.fields;
    const std::vector<std::vector<Joint>> corners = joints_of(fields);
    const auto differs = [&](const auto& joints) { return joints.size() != corners[0].size(); };
    if (corners.size() < 2 || corners[0].empty() || std::ranges::any_of(corners, differs)) {
        return painter.omit("the file lacks its lines");
    }
    const Record* found = painter.scene.document.with_handle(fields.name(340));
    const Fields style = found != nullptr ? Fields(*found) : Fields();
    painter.spend(style.size());
    const std::vector<Fields> elements = style.split(49);
    const bool is_loop = fields.flag(71, closed);
    for (std::size_t line = 0; line < corners[0].size(); ++line) {
        Painter pen = painter;
        if (line < elements.size()) {
            const int color = elements[line].integer(62, by_layer);
            if (color != by_block && color != by_layer) pen.context.color = indexed_color(color);
            if (const LineType* type = pen.scene.line_type(elements[line].name(6))) {
                pen.context.line_type = type;
            }
        }
        for (std::size_t i = 0; i < corners.size() - (is_loop ? 0 : 1); ++i) {
            draw_stretch(pen, corners[i][line], corners[(i + 1) % corners.size()][line]);
        }
    }
    const int flags = style.integer(70);
    for (std::size_t i = 0; i < corners.size(); ++i) {
        const bool first = i == 0 && !is_loop, last = i + 1 == corners.size() && !is_loop;
        if (first && !fields.flag(71, no_start_cap)) draw_cap(painter, corners[i], flags, -1);
        if (last && !fields.flag(71, no_end_cap)) draw_cap(painter, corners[i], flags >> 4, 1);
        if (!first && !last && (flags & shows_mitres) != 0) draw_cap(painter, corners[i], 16, 0);
    }
    if ((flags & filled) != 0) {
        painter.scene.report.omit("left out the fill of", "MLINE object", fields.line());
    }
}

}  // namespace plotline::dxf
