#include "host/pipeline/preview.hpp"

#include <algorithm>
#include <cstdlib>

#include "common/picture/picture.hpp"

namespace plotline::write {
namespace {

std::vector<Path> travel_lines(const Plot& plot, std::optional<Point> home) {
    std::vector<Path> lines;
    if (!home) return lines;
    Point here = *home;
    for (const Pass& pass : plot.passes) {
        for (const Path& stroke : pass.strokes) {
            lines.push_back(polyline({here, start(stroke)}));
            here = finish(stroke);
        }
    }
    lines.push_back(polyline({here, *home}));
    return lines;
}

Picture picture_of(const Plot& plot, std::span<const Path> travel) {
    constexpr Color travel_color{255, 140, 170};
    constexpr double travel_width = 0.12;
    Picture picture{plot.sheet, preview_paper(plot)};
    picture.view.add(bounds(plot));
    // The "%" keeps the travel from being plotted if the preview is.
    if (!travel.empty()) picture.layers.push_back({"% travel", travel_color, travel_width, travel});
    // The drawing's own layers if there are any, or else one for each pen.
    const bool layered =
        std::ranges::any_of(plot.passes, [](const Pass& pass) { return !pass.layer_path.empty(); });
    for (const Pass& pass : plot.passes) {
        picture.layers.push_back({layered ? "" : pass.pen.name, pass.pen.color, pass.pen.width,
                                  pass.strokes, pass.layer_path});
    }
    return picture;
}

}  // namespace

void svg_preview(std::ostream& out, const Plot& plot, std::optional<Point> travel_from) {
    write_svg(out, picture_of(plot, travel_lines(plot, travel_from)));
}

void png_preview(std::ostream& out, const Plot& plot, std::optional<Point> travel_from) {
    write_png(out, picture_of(plot, travel_lines(plot, travel_from)));
}

Color preview_paper(const Plot& plot) {
    constexpr int least_contrast = 40;
    constexpr Color grey{170, 170, 170};
    for (const Pass& pass : plot.passes) {
        const Color ink = pass.pen.color;
        const int contrast = std::abs(ink.red - plot.paper.red) +
                             std::abs(ink.green - plot.paper.green) +
                             std::abs(ink.blue - plot.paper.blue);
        if (contrast < least_contrast) return grey;
    }
    return plot.paper;
}

}  // namespace plotline::write
