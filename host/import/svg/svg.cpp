#include "host/import/svg/svg.hpp"

#include "host/import/svg/document.hpp"
#include "host/import/svg/tree_walk.hpp"

namespace plotline::svg {
namespace {

Point page_size(const Page& given, const Drawing& drawing, Report& report, LineNumber line) {
    Box page{{}, {given.width.value_or(0), given.height.value_or(0)}};
    if (!given.width || !given.height) {
        report.note("the file gives no page size: the page reaches as far as the drawing does");
        for (const Shape& shape : drawing.shapes) {
            const Box box =
                bounds(drawing.contours_of(shape)).grown(drawing.stroke_width_of(shape) / 2);
            if (!given.width) page.max.x = std::max(page.max.x, box.max.x);
            if (!given.height) page.max.y = std::max(page.max.y, box.max.y);
        }
    }
    if (!Box{{}, {limits::coordinate, limits::coordinate}}.contains(page.max)) {
        report.refuse(line, "the page is past the limit of 1000 km on a side",
                      "check the width, height and viewBox of <svg>");
    }
    return page.max;
}

Drawing drawing_of(const Document& document, const read::SvgOptions& options, Report& report) {
    Cascade cascade(document, report);
    const double font_size = cascade.style_in_place(document.root(), {}).font_size.value;
    const Page page = page_of(document, options.dpi, font_size, report);
    Typesetter typesetter(document, cascade, options, report);
    Drawing drawing{.name = report.file()};
    drawing.shapes.reserve(document.elements().size());
    drawing.contours.reserve(document.elements().size());
    paint_tree(document, page, cascade, typesetter, report, drawing);
    for (const Element& element : document.elements()) {
        cancellation_point();
        if (element.tag != Tag::script && element.tag != Tag::animation) continue;
        report.count(Warning::Kind::note, "did not run",
                     element.tag == Tag::script ? "script" : "animation", element.line);
    }
    drawing.page = page_size(page, drawing, report, document.root().line);
    drawing.warnings = report.warnings();
    for (Warning& warning : typesetter.warnings()) drawing.warnings.push_back(std::move(warning));
    return drawing;
}

}  // namespace
}  // namespace plotline::svg

namespace plotline::read {

Drawing svg(std::string bytes, const std::string& name, const SvgOptions& options) {
    if (options.dpi && (*options.dpi <= 0 || !std::isfinite(*options.dpi))) {
        throw UsageError("the dpi must be above zero", "most programs mean --dpi 96 or --dpi 72");
    }
    svg::Report report(name);
    const svg::Document document(svg::xml_text(std::move(bytes), report), report);
    return svg::drawing_of(document, options, report);
}

}  // namespace plotline::read
