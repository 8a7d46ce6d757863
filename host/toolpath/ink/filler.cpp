#include "host/toolpath/ink/filler.hpp"

#include <fmt/core.h>

#include "common/base/cancellation.hpp"
#include "host/toolpath/ink/fill_lines.hpp"

namespace plotline::ink {
namespace {

// Pitches and spacings, in widths of the pen.
constexpr double solid_pitch = 0.9;
constexpr double pass_pitch = 0.85;  ///< Close enough to leave no speck in a square corner.
constexpr double black_spacing = 2;
constexpr double widest_spacing = 20;

/// Lines stop short of the rim, which covers their ends, so their links do not lie on it.
constexpr double solid_pull_back = 0.42;

constexpr double most_millimetres = 5e6;
constexpr double most_lines = 2e6;

/// Cutting one area from another leaves slivers where their edges agree.
constexpr double sliver_in_precisions = 2;

double mean_width(const Polygons& polygons) {
    return 2 * area_of(polygons) / perimeter_of(polygons);
}

void append(std::vector<Path>& strokes, std::vector<Path> more) {
    strokes.insert(strokes.end(), std::move_iterator(more.begin()), std::move_iterator(more.end()));
}

}  // namespace

std::vector<Path> Filler::fill(const Polygons& area, double tone, double pen) {
    const bool solid = options_.fill == Options::Fill::solid;
    const double spacing =
        solid
            ? pen * solid_pitch
            : options_.hatch_spacing.value_or(pen * std::min(black_spacing / tone, widest_spacing));
    const double directions = options_.fill == Options::Fill::cross ? 2 : 1;
    // On average a line ends once in every π/2 spacings of the edge.
    constexpr double edge_per_line = 3.14;
    if (!add_to_total(directions * area_of(area) / spacing,
                      directions * perimeter_of(area) / (edge_per_line * spacing))) {
        return {};
    }
    std::vector<Path> strokes;
    for (const Polygons& island : islands_of(area)) {
        cancellation_point();
        if (solid) {
            hatch(Region(add_rim(island, pen, strokes), precision_),
                  {options_.hatch_angle, spacing, pen * solid_pull_back}, strokes);
        } else {
            add_tone(island, spacing, pen, strokes);
        }
    }
    return strokes;
}

void Filler::add_tone(const Polygons& island, double spacing, double pen,
                      std::vector<Path>& strokes) const {
    // Hatching cannot show the shape of what is narrower than its own spacing.
    const bool narrow = mean_width(island) < spacing;
    const Region core(narrow ? add_rim(island, pen, strokes) : inset(island, pen / 2, precision_),
                      precision_);
    hatch(core, {options_.hatch_angle, spacing, 0, 2 * pen}, strokes);
    if (options_.fill == Options::Fill::cross) {
        hatch(core, {options_.hatch_angle + 90, spacing, 0, 2 * pen}, strokes);
    }
    if (!narrow) {
        add_medial_lines(Region(island, precision_), sliver_in_precisions * precision_, pen,
                         strokes);
    }
}

/// Draws round the inside of the edge, and along what is too thin for that. Returns the area
/// inside the line that went round.
Polygons Filler::add_rim(const Polygons& island, double pen, std::vector<Path>& strokes) const {
    const std::size_t before = strokes.size();
    const double thinnest = sliver_in_precisions * precision_;
    Polygons core = inset(island, pen / 2, precision_);
    append(strokes, loops_of(core));
    const Region region(island, precision_);
    add_medial_lines(region, thinnest, core.empty() ? pen + 2 * precision_ : pen, strokes);
    const Point centre = region.box().centre();
    if (strokes.size() == before && mean_width(island) > thinnest) {
        const bool inside = region.side_of(centre) != Region::Side::outside;
        strokes.push_back(polyline({inside ? centre : region.edges().front().from}));
    }
    return core;
}

std::vector<Path> Filler::widen(const Polygons& area, double width, double pen) {
    const double passes = std::ceil((width - pen) / (pen * pass_pitch));
    const double pitch = std::max((width - pen) / passes, pen * pass_pitch / 2);
    const double rounds = area.empty() ? 0 : mean_width(area) / (2 * pitch);
    const double lines = static_cast<double>(corner_count(area)) * rounds;
    if (!add_to_total(area_of(area) / pitch, lines)) return {};

    std::vector<Path> strokes;
    for (std::vector<Polygons> left = islands_of(area); !left.empty();) {
        cancellation_point();
        const Polygons island = std::move(left.back());
        left.pop_back();
        // The next pass lies a pitch inside this one, and half a pen inside the area given to it.
        const Polygons core = add_rim(island, pen, strokes);
        const Polygons rest = inset(core, std::max(pitch - pen / 2, 0.0), precision_);
        if (rest.empty() || inset(core, pen / 2, precision_).empty()) continue;
        for (Polygons& part : islands_of(rest)) left.push_back(std::move(part));
    }
    return strokes;
}

bool Filler::add_to_total(double length, double lines) {
    length_ += length;
    lines_ += lines;
    return !too_large();
}

bool Filler::too_large() const {
    return length_ > most_millimetres || lines_ > most_lines;
}

void Filler::check_size(const std::string& name) const {
    if (!too_large()) return;
    throw InputError(
        fmt::format("shading {} would take about {:.0f} lines, {:.1f} km in all; the limit is "
                    "{:.0f} lines or {:.0f} km",
                    name, lines_, length_ / 1e6, most_lines, most_millimetres / 1e6),
        "use a larger --hatch-spacing or --pen-width, or plot it smaller");
}

}  // namespace plotline::ink
