#include "host/import/dxf/entities.hpp"

#include <algorithm>
#include <numbers>
#include <string>

#include "host/import/dxf/curves.hpp"
#include "host/import/dxf/splines.hpp"

namespace plotline::dxf {
namespace {

Path arc_of(const Painter& painter, double first, double last) {
    const Projection map = painter.object();
    const double radius = std::abs(painter.fields.number(40));
    return elliptic_arc(map(painter.fields.point(10)), map.x * radius, map.y * radius, first, last);
}

Path ellipse_of(const Painter& painter) {
    constexpr double degrees = 180 / std::numbers::pi;
    const Fields& fields = painter.fields;
    const Projection& map = painter.world();
    const Vector3 major = fields.point(11);
    const Vector3 minor = unit_or(cross(fields.point(210, z_axis), major), {}) *
                          (major.size() * fields.number(40, 1));
    const double first = fields.number(41) * degrees;
    const double last = fields.number(42) * degrees;
    return elliptic_arc(map(fields.point(10)), map.vector(major), map.vector(minor), first,
                        last == first ? first + 360 : last);
}

Path spline_of(const Painter& painter) {
    // A HELIX is a spline, followed by its own numbers under the same codes.
    const Fields& all = painter.fields;
    const Fields fields({all.begin(), all.from(100, "AcDbHelix").begin()});
    return path_of({.degree = fields.integer(71, 3),
                    .closed = fields.flag(70, 1 | 2),
                    .controls = fields.points(10),
                    .knots = fields.numbers(40),
                    .weights = fields.numbers(41),
                    .fit_points = fields.points(11),
                    .first_tangent = fields.point(12),
                    .last_tangent = fields.point(13)},
                   painter.world(), painter);
}

void draw_line(const Painter& painter) {
    const Projection& map = painter.world();
    painter.stroke({{Line{map(painter.fields.point(10)), map(painter.fields.point(11))}}});
}

void draw_point(const Painter& painter) {
    painter.lines({{polyline({painter.world()(painter.fields.point(10))})}});
}

void draw_arc(const Painter& painter) {
    painter.stroke(arc_of(painter, painter.fields.number(50), painter.fields.number(51, 360)));
}

void draw_outline(const Painter& painter) {
    painter.stroke(outline_of(painter));
}

void draw_spline(const Painter& painter) {
    Path path = spline_of(painter);
    if (path.segments.empty()) painter.omit("the points, knots and weights make no curve");
    painter.stroke(std::move(path));
}

/// Its corners are numbered in a zigzag.
void draw_solid(const Painter& painter) {
    const Fields& fields = painter.fields;
    const Vector3 third = fields.point(12);
    std::vector corners{fields.point(10), fields.point(11), fields.point(13, third), third};
    corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
    painter.fill({{polygon(projected(corners, painter.object())), true}});
}

/// Paint in the paper's colour, whose corners are given in the pixels of an image.
void draw_wipeout(const Painter& painter) {
    const Fields& fields = painter.fields;
    const Projection image = painter.world()
                                 .moved(fields.point(10))
                                 .along({fields.point(11), fields.point(12), z_axis})
                                 .moved({0.5, fields.number(23, 1) - 0.5})
                                 .scaled({1, -1, 1});
    std::vector<Vector3> corners = fields.points(14);
    if (corners.size() < 2) return;
    if (corners.size() == 2) {
        const Vector3 low = corners[0], high = corners[1];
        corners = {low, {high.x, low.y}, high, {low.x, high.y}};
    }
    Painter mask = painter;
    mask.context.color = white;
    mask.fill({{polygon(projected(corners, image)), true}});
}

void draw_nothing(const Painter& /*painter*/) {}

struct Kind {
    std::string_view type;
    void (*draw)(const Painter&);
};

constexpr Kind kinds[] = {
    {"LINE", draw_line},
    {"LWPOLYLINE", draw_lwpolyline},
    {"ARC", draw_arc},
    {"CIRCLE", draw_outline},
    {"POLYLINE", draw_polyline},
    {"SPLINE", draw_spline},
    {"ELLIPSE", draw_outline},
    {"POINT", draw_point},
    {"INSERT", draw_insert},
    {"TEXT", draw_text},
    {"MTEXT", draw_mtext},
    {"ATTRIB", draw_attribute},
    {"ATTDEF", draw_attribute_definition},
    {"HATCH", draw_hatch},
    {"SOLID", draw_solid},
    {"TRACE", draw_solid},
    {"WIPEOUT", draw_wipeout},
    {"DIMENSION", draw_dimension},
    {"ARC_DIMENSION", draw_dimension},
    {"LARGE_RADIAL_DIMENSION", draw_dimension},
    {"LEADER", draw_leader},
    {"MULTILEADER", draw_multileader},
    {"MLEADER", draw_multileader},
    {"ACAD_TABLE", draw_table},
    {"MLINE", draw_mline},
    {"HELIX", draw_spline},
    {"3DLINE", draw_line},
    {"3DFACE", draw_face},
    {"MESH", draw_mesh},
    {"LIGHT", draw_nothing},
    {"VIEWPORT", draw_nothing},
};

void name_unknown(const Painter& painter) {
    constexpr std::size_t most_named = 30;
    constexpr std::size_t longest_name = 40;
    const std::string_view type = painter.fields.type();
    std::set<std::string_view>& named = painter.scene.unknown_types;
    const bool is_word = std::ranges::all_of(type, [](char c) { return c > ' ' && c <= '~'; });
    if (is_word && type.size() <= longest_name && named.size() < most_named) named.insert(type);
    if (!named.contains(type)) {
        return painter.scene.report.omit("cannot draw", "unknown object", painter.fields.line());
    }
    if (type == "XLINE" || type == "RAY") return painter.omit("a line without an end");
    if (type == "IMAGE" || type == "OLE2FRAME" || type.ends_with("UNDERLAY")) {
        return painter.omit("a picture or another file");
    }
    if (type == "3DSOLID" || type == "BODY" || type.ends_with("SURFACE")) {
        return painter.omit("export a flat view of the solid");
    }
    painter.omit("explode such objects in the CAD program");
}

bool is_damaged(const Record& entity) {
    return std::ranges::any_of(entity.before(1001), &Group::damaged) ||
           std::ranges::any_of(entity.parts, is_damaged);
}

}  // namespace

Path outline_of(const Painter& painter) {
    const std::string_view type = painter.fields.type();
    if (type == "CIRCLE") return arc_of(painter, 0, 360);
    if (type == "ELLIPSE") return ellipse_of(painter);
    if (type == "SPLINE") return spline_of(painter);
    return type.ends_with("POLYLINE") ? centre_line_of(painter) : Path{};
}

void draw(Scene& scene, const Record& entity, const Context& context) {
    const Painter painter(scene, entity, context);
    if (!painter.shows()) return;
    const auto* kind = std::ranges::find(kinds, entity.type(), &Kind::type);
    if (kind == std::end(kinds)) return name_unknown(painter);
    if (is_damaged(entity)) return painter.omit("a number in it is damaged");
    kind->draw(painter);
}

}  // namespace plotline::dxf
