// LEADER and MULTILEADER: lines with arrowheads, and what they point from.
#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "host/import/dxf/curves.hpp"
#include "host/import/dxf/entities.hpp"
#include "host/import/dxf/splines.hpp"
#include "host/import/dxf/text.hpp"

namespace plotline::dxf {
namespace {

/// The variables of a dimension style, and what an entity overrides of them.
class DimensionStyle {
public:
    explicit DimensionStyle(const Painter& painter)
        : overrides_(painter.fields.from(1000, "DSTYLE")) {
        const Document& document = painter.scene.document;
        if (const Record* style = document.entry("DIMSTYLE", painter.fields.name(3))) {
            style_ = *style;
        }
        painter.spend(style_.size());
    }

    [[nodiscard]] double number(int code, double otherwise) const {
        const Group* group = find(code);
        return group != nullptr ? group->number() : otherwise;
    }

    [[nodiscard]] std::string_view handle(int code) const {
        const Group* group = find(code);
        return group != nullptr ? group->text() : std::string_view();
    }

private:
    /// After a brace, the overrides are pairs of a variable's code and its value.
    [[nodiscard]] const Group* find(int code) const {
        const std::span<const Group> pairs(overrides_.begin(), overrides_.end());
        for (std::size_t i = 2; i + 1 < pairs.size() && pairs[i].code() == 1070; i += 2) {
            if (pairs[i].integer() == code) return &pairs[i + 1];
        }
        return style_.has(code) ? &*style_.from(code).begin() : nullptr;
    }

    Fields overrides_, style_;
};

/// For a block that no INSERT names, and that has therefore not been counted yet.
void draw_uncounted(const Painter& painter, const Block& block, const Projection& place) {
    painter.scene.count(block.entities);
    draw_block(painter, block, place);
}

void draw_arrowhead(const Painter& painter, std::string_view block_handle, Vector3 tip,
                    Vector3 from, double size, Vector3 normal) {
    if (!(size > 0) || tip == from) return;
    const Vector3 ahead = unit_or(tip - from, {});
    const Projection place = painter.world()
                                 .moved(tip)
                                 .along({ahead, unit_or(cross(normal, ahead), {}), normal})
                                 .scaled({size, size, size});
    if (const Block* block = painter.scene.document.block_with_handle(block_handle)) {
        return draw_uncounted(painter, *block, place);
    }
    constexpr double half_width = 1.0 / 6;
    painter.fill(
        {{polygon({place.origin, place({-1, half_width}), place({-1, -half_width})}), true}});
}

void draw_leader_line(const Painter& painter, const std::vector<Vector3>& points, bool curved,
                      Vector3 last_tangent) {
    if (!curved) return painter.stroke(polyline(projected(points, painter.world())));
    painter.stroke(path_of({.fit_points = points,
                            .first_tangent = points[1] - points[0],
                            .last_tangent = last_tangent},
                           painter.world(), painter));
}

/// With a colour whose top byte tells its kind. By block, it is the multileader's own.
Painter in_color(Painter painter, int packed) {
    const int kind = (packed >> 24) & 0xff;
    if (kind == 0xc0) painter.context.color = painter.colors.of_layer;
    if (kind == 0xc2) painter.context.color = true_color(packed);
    if (kind == 0xc3) painter.context.color = indexed_color(packed & 0xff);
    return painter;
}

void draw_branch(const Painter& painter, const Fields& branch, const Fields& settings,
                 double arrow_size) {
    enum { invisible, straight, curved };
    painter.spend(settings.size());
    const int shape = settings.integer(170, straight);
    const Fields head = branch.before(304);
    const Vector3 landing = head.point(10);
    const Vector3 onwards = head.point(11, {1, 0, 0});
    const bool has_dogleg = settings.integer(291, 1) != 0 && branch.integer(271) == 0;
    if (shape == invisible) return;
    if (has_dogleg && head.number(40) != 0) {
        draw_leader_line(painter, {landing, landing + onwards * head.number(40)}, false, {});
    }
    for (const Fields& line : branch.split(304)) {
        painter.spend(settings.size());
        std::vector<Vector3> points = line.points(10);
        if (points.empty()) continue;
        points.push_back(landing);
        const Vector3 tip = points[0], stem = points[1] - tip;
        draw_arrowhead(painter, settings.name(342), tip, points[1], arrow_size, z_axis);
        if (shape == straight && !settings.has(342) && stem.size() > arrow_size) {
            points[0] = tip + unit_or(stem, {}) * arrow_size;
        }
        draw_leader_line(painter, points, shape == curved, onwards);
    }
}

void draw_label(const Painter& painter, const Fields& content, bool framed) {
    const Record* style = painter.scene.document.with_handle(content.name(340));
    const Painter pen = in_color(painter, content.integer(90));
    TextBox box{.text = text_of(pen, content.text(304)),
                .lettering = lettering_of(pen, style, content.number(41)),
                .attachment = content.integer(171, 1),
                .width = content.number(43),
                .spacing = content.number(45) > 0 ? content.number(45) : 1};
    if (framed) box.frame_gap = content.number(145);
    draw_text_box(
        pen, box,
        text_plane(pen.world(), content.point(12), content.point(13), content.point(11, z_axis)));
}

void draw_symbol(const Painter& painter, const Fields& content, const Fields& settings) {
    const Document& document = painter.scene.document;
    const Block* block = document.block_with_handle(content.name(341));
    if (block == nullptr) return painter.omit("the file lacks its block");
    const Projection place = painter.world()
                                 .moved(content.point(15))
                                 .along(axes_about(content.point(14, z_axis)))
                                 .turned(content.number(46) * 180 / std::numbers::pi)
                                 .scaled(content.point(16, {1, 1, 1}));
    Painter pen = in_color(painter, content.integer(93));
    draw_uncounted(pen, *block, place);
    pen.context.world = place.moved(block->head->point(10) * -1);
    for (const Fields& attribute : settings.split(330)) {
        if (const Record* form = document.with_handle(attribute.name(330))) {
            pen.spend(form->size());
            const Painter filled(pen.scene, *form, pen.context);
            if (filled.shows()) draw_one_line(filled, attribute.text(302));
        }
    }
}

}  // namespace

void draw_leader(const Painter& painter) {
    const Record& fields = painter.fields;
    std::vector<Vector3> points = fields.points(10);
    if (points.size() < 2) return painter.omit("it has fewer than two points");
    const DimensionStyle style(painter);
    const bool metric = painter.scene.document.variable("$MEASUREMENT").integer(70, 1) != 0;
    const double scale = style.number(40, 1) > 0 ? style.number(40, 1) : 1;

    // Text that stands above the line is underlined by it.
    const bool has_hook = fields.integer(73, 3) == 0 && fields.integer(75, 1) != 0;
    if (has_hook && style.number(77, 1) != 0 && fields.number(41) > 0) {
        const double reach = style.number(147, metric ? 0.625 : 0.09) * scale + fields.number(41);
        points.push_back(points.back() + fields.point(211, {1, 0, 0}) *
                                             (fields.integer(74, 1) == 1 ? -reach : reach));
    }
    Painter pen = painter;
    if (const double color = style.number(176, by_block); color >= 1 && color < by_layer) {
        pen.context.color = indexed_color(static_cast<int>(color));
    }
    draw_leader_line(pen, points, fields.integer(72) == 1,
                     points.back() - points[points.size() - 2]);
    if (fields.integer(71, 1) != 0) {
        draw_arrowhead(pen, style.handle(341), points[0], points[1],
                       style.number(41, metric ? 2.5 : 0.18) * scale, fields.point(210, z_axis));
    }
}

void draw_multileader(const Painter& painter) {
    const Fields context = painter.fields.from(300).before(301);
    const Fields settings = painter.fields.from(301);
    if (context.size() == 0) return painter.omit("explode such objects in the CAD program");
    const Fields content = context.before(302);
    const Painter pen = in_color(painter, settings.integer(91));
    const double arrow_size = content.number(140);
    for (const Fields& branch : context.split(302)) {
        draw_branch(pen, branch, settings, arrow_size);
    }
    if (content.integer(290) != 0) draw_label(painter, content, settings.integer(292) != 0);
    if (content.integer(296) != 0) draw_symbol(painter, content, settings);
}

}  // namespace plotline::dxf
