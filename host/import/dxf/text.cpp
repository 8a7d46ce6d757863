// TEXT, and the attributes that are written like it.
#include "host/import/dxf/text.hpp"

#include <cmath>
#include <numbers>
#include <utility>

#include "common/base/text.hpp"
#include "host/import/dxf/entities.hpp"
#include "host/import/dxf/text_codes.hpp"

namespace plotline::dxf {
namespace {

enum AttributeFlag { is_invisible = 1, is_constant = 2 };

/// With its first letter's ink at X = 0, and its advance up to the last letter's.
SetRun set_line(const Painter& painter, std::string_view bytes, const Lettering& lettering) {
    SetRun line;
    bool first = true;
    for (const Piece& piece : pieces_of_text(text_of(painter, bytes), lettering)) {
        SetRun run = painter.scene.letters.set(piece.text, piece.lettering);
        if (std::exchange(first, false)) line.advance = -run.left_bearing;
        for (Contour& contour : run.contours) {
            transform(contour.path, Affine::translation({line.advance, 0}));
            line.contours.push_back(std::move(contour));
        }
        line.advance += run.advance;
        line.right_bearing = run.right_bearing;
    }
    line.advance -= line.right_bearing;
    return line;
}

/// From the start of the baseline of a line of this size, to the entity's own plane.
Affine alignment_of(const Record& fields, Point size) {
    enum { left, centre, right, aligned, middle, fit };
    const int across = fields.integer(72);
    const int up = fields.integer(fields.type() == "TEXT" ? 73 : 74);
    const Point first = fields.point(10).flat();
    const Point second = fields.has(11) ? fields.point(11).flat() : first;
    const Affine mirror = Affine::scaling(fields.flag(71, 2) ? -1 : 1, fields.flag(71, 4) ? -1 : 1);
    if ((across == aligned || across == fit) && first != second && size.x > 0) {
        const Point x = (second - first) / size.x;
        const Point y = perpendicular(across == fit ? unit(x) : x);
        return Affine{x.x, x.y, y.x, y.y, first.x, first.y} * Affine::translation({size.x / 2, 0}) *
               mirror * Affine::translation({-size.x / 2, 0});
    }
    constexpr double descent = 1.0 / 3;
    constexpr double rises[] = {0, -descent, 0.5, 1};
    Point anchor{0, up >= 0 && up <= 3 ? rises[up] * size.y : 0};
    if (across == centre || across == middle) anchor.x = size.x / 2;
    if (across == right) anchor.x = size.x;
    if (across == middle && up == 0) anchor.y = size.y / 2;
    return Affine::translation(across == left && up == 0 ? first : second) *
           Affine::rotation(fields.number(50)) * mirror * Affine::translation(-anchor);
}

}  // namespace

Lettering lettering_of(const Painter& painter, const Record* style, double height) {
    constexpr double usual_height = 2.5;
    Lettering lettering{.height = height, .color = painter.context.color};
    if (style != nullptr) {
        painter.spend(style->size());
        if (!(height > 0)) lettering.height = style->number(40);
        if (style->number(41) > 0) lettering.width = style->number(41);
        lettering.oblique = style->number(50);
        const std::string file = to_lower(style->name(3));
        lettering.outline_font = file.ends_with(".ttf") || file.ends_with(".ttc") ||
                                 file.ends_with(".otf") || (file.empty() && style->has(1000));
        lettering.italic = style->flag(1071, 1 << 24);
        constexpr int vertical = 4;
        if (style->flag(70, vertical)) {
            painter.scene.report.count(Warning::Kind::note, "wrote in a row", "vertical text",
                                       painter.fields.line());
        }
    }
    if (!(lettering.height > 0)) lettering.height = usual_height;
    return lettering;
}

std::string text_of(const Painter& painter, std::string_view bytes) {
    Scene& scene = painter.scene;
    scene.report.check(bytes.size(), limits::one_text, painter.fields.line());
    scene.used.characters += bytes.size();
    scene.report.check(scene.used.characters, limits::characters, painter.fields.line());
    return scene.document.decode(bytes);
}

Affine text_plane(const Projection& world, Vector3 origin, Vector3 direction, Vector3 normal) {
    const Axes upright = axes_about(normal);
    const Vector3 x = unit_or(direction, upright.x);
    return world.moved(origin)
        .along({x, unit_or(cross(upright.z, x), upright.y), upright.z})
        .plane();
}

void draw_one_line(const Painter& painter, std::string_view bytes) {
    const Record& fields = painter.fields;
    Lettering lettering = lettering_of(
        painter, painter.scene.document.entry("STYLE", fields.has(7) ? fields.name(7) : "Standard"),
        fields.number(40));
    lettering.width = fields.number(41) > 0 ? fields.number(41) : 1;
    lettering.oblique = fields.number(51);
    SetRun line = set_line(painter, bytes, lettering);
    const Affine place = painter.object().plane(fields.number(30)) *
                         alignment_of(fields, {line.advance, lettering.height});
    for (Contour& contour : line.contours) transform(contour.path, place);
    painter.lines(std::move(line.contours));
}

void draw_text(const Painter& painter) {
    draw_one_line(painter, painter.fields.text(1));
}

void draw_attribute(const Painter& painter) {
    if (painter.fields.flag(70, is_invisible)) return;
    painter.fields.has(101) ? draw_mtext(painter) : draw_text(painter);
}

/// In a block it is only a form for the INSERT to fill in. Elsewhere it shows its tag.
void draw_attribute_definition(const Painter& painter) {
    if (painter.context.depth == 0) return draw_one_line(painter, painter.fields.text(2));
    if (painter.fields.flag(70, is_constant)) draw_attribute(painter);
}

}  // namespace plotline::dxf
