#include "host/pipeline/preview.hpp"

#include <algorithm>
#include <cstdlib>
#include <string>

#include "common/lettering/letters.hpp"
#include "common/picture/picture.hpp"
#include "plotline/output.hpp"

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

/// A frame, with a number in its upper left corner.
void add_frame(const Box& frame, std::size_t number, std::vector<Path>& strokes) {
    strokes.push_back(outline(frame));
    const double height = std::min(frame.width(), frame.height()) / 12;
    Point place{frame.min.x + height / 2, frame.max.y - 1.5 * height};
    for (const char digit : std::to_string(number)) {
        const auto letter =
            lettering::letter(static_cast<char32_t>(digit)).value_or(lettering::Letter{});
        for (const lettering::Polyline& line : letter.strokes) {
            transform(strokes.emplace_back(polyline(line)),
                      Affine::translation(place) * Affine::scaling(height, height));
        }
        place.x += letter.advance * height;
    }
}

}  // namespace

void svg_preview(std::ostream& out, const Plot& plot, std::optional<Point> travel_from) {
    write_svg(out, picture_of(plot, travel_lines(plot, travel_from)));
}

void png_preview(std::ostream& out, const Plot& plot, std::optional<Point> travel_from) {
    write_png(out, picture_of(plot, travel_lines(plot, travel_from)));
}

void layout_preview(std::ostream& out, const Job& job, Format format,
                    std::optional<Point> travel_from) {
    Plot all{{}, job.plot.paper};
    std::vector<Path> travel;
    std::vector<Path> frames;
    const std::vector<SheetInLayout> layout = layout_of(job);
    for (std::size_t sheet = 0; sheet < layout.size(); ++sheet) {
        const auto& [map, frame] = layout[sheet];
        for (const Pass& pass : job.plot_on(sheet).passes) {
            for (Path& stroke : all.passes.emplace_back(pass).strokes) transform(stroke, map);
        }
        for (const Path& hop : travel_lines(job.plot_on(sheet), travel_from)) {
            transform(travel.emplace_back(hop), map);
        }
        add_frame(frame, job.number_of(sheet), frames);
        all.sheet.add(frame);
    }
    constexpr Color frame_color{70, 160, 230};
    const double frame_width = std::max(all.sheet.width(), all.sheet.height()) / 700;
    all.sheet = all.sheet.grown(4 * frame_width);
    Picture picture = picture_of(all, travel);
    picture.layers.insert(picture.layers.begin(), {"% sheets", frame_color, frame_width, frames});
    format == Format::svg ? write_svg(out, picture) : write_png(out, picture);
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
