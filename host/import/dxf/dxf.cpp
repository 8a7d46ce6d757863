#include "host/import/dxf/dxf.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "common/base/progress.hpp"
#include "common/base/text.hpp"
#include "host/import/dxf/entities.hpp"
#include "host/import/dxf/layouts.hpp"
#include "host/import/dxf/units.hpp"
#include "host/model/pages.hpp"

namespace plotline::dxf {
namespace {

void draw_model(Scene& scene, double unit) {
    const Entities& entities = scene.document.model();
    const Context context{.world = Projection().scaled({unit, unit, unit})};
    scene.count(entities);
    for (std::size_t i = 0; i < entities.size(); ++i) {
        // The first half of the reading was for the groups.
        ProgressStage::reach(entities.size() + i, 2 * entities.size());
        draw(scene, *entities[i], context);
    }
}

/// A layout that is only a view of the model is no loss.
void note_layouts(const std::vector<Layout>& layouts, Report& report) {
    constexpr std::size_t most_offered = 5;
    std::vector<Suggestion> ways;
    for (std::size_t i = 0; i < layouts.size() && ways.size() < most_offered; ++i) {
        if (layouts[i].entities.empty()) continue;
        ways.push_back({fmt::format("draw \"{}\"", printable(layouts[i].name)),
                        {{"page", std::to_string(i + 2)}}});
    }
    if (!ways.empty()) {
        report.note("this is the model, without the file's layouts", std::move(ways));
    }
}

Drawing drawing_of(const Document& document, const read::SvgOptions& options, Report& report) {
    const std::vector<Layout> layouts = layouts_of(document);
    const std::size_t models = document.model().empty() && !layouts.empty() ? 0 : 1;
    Warnings warnings;
    const std::size_t page = choose_page(models == 1 ? options.page.value_or(1) : options.page,
                                         models + layouts.size(), report.file(), warnings);
    const Layout* layout = page < models ? nullptr : &layouts[page - models];
    const double unit = layout != nullptr ? layout->unit : model_unit(document, options, report);
    const double dash_scale = document.variable("$LTSCALE").number(40);

    Scene scene(document, report, Letters(options.font), unit * (dash_scale > 0 ? dash_scale : 1));
    layout != nullptr ? draw_layout(scene, *layout) : draw_model(scene, unit);
    if (models == 1 && !options.page) note_layouts(layouts, report);

    Drawing drawing =
        std::move(scene.canvas).finish(layout != nullptr ? layout->paper : std::nullopt);
    drawing.name = report.file();
    drawing.page_count = models + layouts.size();
    for (const Warnings& told : {warnings, report.warnings(), scene.letters.warnings()}) {
        drawing.warnings.insert(drawing.warnings.end(), told.begin(), told.end());
    }
    return drawing;
}

}  // namespace
}  // namespace plotline::dxf

namespace plotline::read {

Drawing dxf(std::string bytes, const std::string& name, const SvgOptions& options) {
    if (options.units && (*options.units <= 0 || !std::isfinite(*options.units))) {
        throw UsageError("a unit must be longer than zero",
                         "give such as --units mm or --units in");
    }
    Report report(name);
    const dxf::Document document(std::move(bytes), report);
    return dxf::drawing_of(document, options, report);
}

}  // namespace plotline::read
