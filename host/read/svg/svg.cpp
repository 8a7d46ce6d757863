#include "host/read/svg/svg.hpp"

#include "host/read/svg/painter.hpp"
#include "host/read/svg/source.hpp"

namespace plotline::read {

Drawing svg(std::string bytes, const std::string& name, const SvgOptions& options) {
    if (options.dpi && (*options.dpi <= 0 || !std::isfinite(*options.dpi))) {
        throw UsageError("the dpi must be above zero", "most programs mean --dpi 96 or --dpi 72");
    }
    svg::Report report(name);
    const svg::Document document(svg::xml_text(std::move(bytes), report), report);
    return svg::Painter(document, options, report).paint();
}

}  // namespace plotline::read
