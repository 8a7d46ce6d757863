#include "host/import/svg/svg.hpp"

#include "host/import/svg/drawing_of.hpp"
#include "host/import/svg/tree_walk.hpp"

namespace plotline::svg {

Drawing drawing_of(const Document& document, const read::SvgOptions& options, Report& report) {
    Cascade cascade(document, report);
    const Page page =
        page_of(document, cascade.style_in_place(document.root(), {}), options, report);
    Typesetter typesetter(document, cascade, options, report);
    Drawing drawing{.name = report.file()};
    drawing.shapes.reserve(document.elements().size());
    drawing.contours.reserve(document.elements().size());
    paint_tree(document, page, cascade, typesetter, report, drawing);
    for (const Element& element : document.elements()) {
        cancellation_point();
        if (element.tag != Tag::script) continue;
        // Browser extensions leave empty ones in what they save.
        if (document.first_child(element) == nullptr && document.href(element).empty()) continue;
        report.count(Warning::Kind::note, "did not run", "script", element.line);
    }
    put_on_page(drawing, document, page, options, report);
    for (Warning& warning : report.warnings()) drawing.warnings.push_back(std::move(warning));
    for (Warning& warning : typesetter.warnings()) drawing.warnings.push_back(std::move(warning));
    return drawing;
}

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
