#include "host/import/dxf/layouts.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "host/import/dxf/curves.hpp"
#include "host/import/dxf/entities.hpp"
#include "host/import/dxf/units.hpp"

namespace plotline::dxf {
namespace {

/// The first viewport is only the screen's view of the sheet.
void sort_into(Layout& layout, const Entities& entities) {
    constexpr int switched_off = 1 << 17;
    bool first = true;
    for (const Record* entity : entities) {
        if (entity->type() != "VIEWPORT") {
            layout.entities.push_back(entity);
        } else if (!std::exchange(first, false) && !entity->flag(90, switched_off)) {
            layout.viewports.push_back(entity);
        }
    }
}

Layout sheet_of(const Record& record, const Document& document) {
    const Fields settings = record.from(100, "AcDbPlotSettings");
    const Fields fields = record.from(100, "AcDbLayout");
    Layout layout{.name = document.decode(fields.name(1)),
                  .unit = settings.integer(72, 1) == 0 ? mm_per_inch : 1};
    const double scale = settings.number(142, 1) / settings.number(143, 1);
    if (scale > 1e-6 && scale < 1e6) layout.unit *= scale;
    const Box paper{fields.point(10).flat() * layout.unit, fields.point(11).flat() * layout.unit};
    if (paper.width() > 0 && paper.height() > 0 && norm(paper.size()) < limits::coordinate) {
        layout.paper = paper;
    }
    return layout;
}

struct View {
    Vector3 target, direction;
    Point centre;  ///< On the screen, from the target.
    double twist = 0, height = 0;
    bool perspective = false;
    std::set<const Record*> frozen_layers;
};

View view_of(const Record& viewport, const Document& document) {
    View view;
    if (viewport.has(45)) {
        view = {viewport.point(17),  viewport.point(16, z_axis), viewport.point(12).flat(),
                viewport.number(51), viewport.number(45),        viewport.flag(90, 1)};
    }
    // R12 has the same in its extended data, as a list.
    const Fields listed = viewport.from(1000, "MVIEW");
    const std::vector<Vector3> points = listed.points(1010);
    const std::vector<double> numbers = listed.numbers(1040);
    if (!viewport.has(45) && points.size() >= 2 && numbers.size() >= 4) {
        view = {points[0], points[1], {numbers[2], numbers[3]}, numbers[0], numbers[1]};
    }
    for (const Group& group : viewport) {
        if (group.code() == 331 || group.code() == 341) {
            view.frozen_layers.insert(document.with_handle(group.text()));
        } else if (group.code() == 1003) {
            view.frozen_layers.insert(document.entry("LAYER", group.text()));
        }
    }
    view.frozen_layers.erase(nullptr);
    return view;
}

/// From the model to the sheet's own units.
Projection projection_of(const View& view, Point middle, double scale) {
    const Axes axes = axes_about(view.direction);
    const Affine onto_sheet = Affine::scaling(scale, scale) * Affine::rotation(view.twist);
    const Projection seen{onto_sheet.vector({axes.x.x, axes.y.x}),
                          onto_sheet.vector({axes.x.y, axes.y.y}),
                          onto_sheet.vector({axes.x.z, axes.y.z}), middle - view.centre * scale};
    return seen.moved(view.target * -1);
}

void draw_viewport(Scene& scene, const Record& viewport, const Context& sheet, double unit) {
    constexpr int has_own_outline = 1 << 16;
    Painter painter(scene, viewport, sheet);
    const View view = view_of(viewport, scene.document);
    const Point middle = viewport.point(10).flat();
    const Point size{viewport.number(40), viewport.number(41)};
    if (view.perspective) return painter.omit("it is a view in perspective");
    if (!(view.height > 0 && size.x > 0 && size.y > 0)) return;

    const Record* own = scene.document.with_handle(viewport.name(340));
    Path frame;
    if (own != nullptr && viewport.flag(90, has_own_outline)) {
        scene.count({own});
        frame = outline_of(Painter(scene, *own, sheet));
    }
    if (frame.segments.empty()) {
        frame = mapped(outline({middle - size / 2, middle + size / 2}), sheet.world.plane());
        if (painter.shows()) painter.stroke(frame);
    }
    painter.clip_to(std::move(frame));

    const double scale = size.y / view.height;
    const bool paper_dashes = scene.document.variable("$PSLTSCALE").integer(70, 1) != 0;
    const Context inside{.world = projection_of(view, middle * unit, scale * unit),
                         .dash_scale = paper_dashes ? 1 : scale,
                         .clip = painter.context.clip,
                         .frozen_layers = &view.frozen_layers};
    scene.count(scene.document.model());
    for (const Record* entity : scene.document.model()) draw(scene, *entity, inside);
}

}  // namespace

std::vector<Layout> layouts_of(const Document& document) {
    std::vector<std::pair<int, const Record*>> tabs;
    for (const Record* record : document.layouts()) {
        tabs.emplace_back(record->from(100, "AcDbLayout").integer(71), record);
    }
    std::ranges::sort(tabs);
    std::vector<Layout> layouts;
    std::set<const Block*> seen{nullptr};
    bool has_open_one = false;
    for (const auto& [order, record] : tabs) {
        const Block* block = document.block_with_handle(record->from(100, "AcDbLayout").name(330));
        if (!seen.insert(block).second || same_name(block->head->name(2), "*Model_Space")) continue;
        const bool is_open = same_name(block->head->name(2), "*Paper_Space");
        has_open_one = has_open_one || is_open;
        sort_into(layouts.emplace_back(sheet_of(*record, document)),
                  is_open ? document.paper() : block->entities);
    }
    if (!has_open_one) {
        layouts.push_back(
            {.name = "paper space", .unit = seems_imperial(document) ? mm_per_inch : 1});
        sort_into(layouts.back(), document.paper());
    }
    std::erase_if(layouts, [&](const Layout& layout) {
        return layout.entities.empty() && (layout.viewports.empty() || document.model().empty());
    });
    return layouts;
}

void draw_layout(Scene& scene, const Layout& layout) {
    const Context sheet{.world = Projection().scaled({layout.unit, layout.unit, layout.unit})};
    scene.count(layout.entities);
    for (const Record* viewport : layout.viewports) {
        draw_viewport(scene, *viewport, sheet, layout.unit);
    }
    for (const Record* entity : layout.entities) draw(scene, *entity, sheet);
}

}  // namespace plotline::dxf
