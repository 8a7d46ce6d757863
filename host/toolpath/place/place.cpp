#include "host/toolpath/place/place.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/base/length.hpp"
#include "host/toolpath/place/grid.hpp"
#include "host/toolpath/place/placement.hpp"

namespace plotline::place {
namespace {

/// Rotation and mirroring keep the page's centre; scaling keeps its corner.
struct TurnedPage {
    Affine map;
    Point size;
};

TurnedPage turn(const Box& page, const Options& options) {
    Point size = page.size() * options.scale;
    if (std::abs(std::fmod(options.rotate, 180)) == 90) std::swap(size.x, size.y);
    if (!options.mirror && options.rotate == 0) {
        return {Affine::scaling(options.scale, options.scale) * Affine::translation(-page.min),
                size};
    }
    return {Affine::translation(size / 2) * Affine::rotation(-options.rotate) *
                Affine::scaling(options.mirror ? -options.scale : options.scale, options.scale) *
                Affine::translation(-page.centre()),
            size};
}

double fitting_scale(Point ink, Point sheet, double margin) {
    const Point room = sheet - Point{margin, margin} * 2;
    if (room.x <= 0 || room.y <= 0) {
        throw UsageError(fmt::format("a margin of {} leaves no room on a sheet of {}",
                                     format_length(margin), format_size(sheet.x, sheet.y)),
                         "give a smaller --margin or a larger --paper");
    }
    constexpr double dot_size = 1e-9;
    if (ink.x < dot_size && ink.y < dot_size) return 1;
    return 1 / std::max(ink.x / room.x, ink.y / room.y);
}

/// Only a map that keeps the axes upright takes the bounds to the bounds.
Box bounds_under(const Affine& map, const Plot& plot) {
    if (map.a == 0 || map.b == 0) return map(bounds(plot));
    Box box;
    for (const Pass& pass : plot.passes) {
        for (const Path& stroke : pass.strokes) {
            for (const Segment& segment : stroke.segments) {
                box.add(bounds(transformed(segment, map)));
            }
        }
    }
    return box;
}

Affine onto_sheet(const Plot& plot, const TurnedPage& page, Point sheet, const Options& options) {
    if (!follows_ink(options)) {
        const Point spare = sheet - page.size;
        return Affine::translation({spare.x * options.anchor.x, spare.y * options.anchor.y});
    }
    const Box ink = bounds_under(page.map, plot);
    const double scale = options.fit ? fitting_scale(ink.size(), sheet, options.margin) : 1;
    return Affine::translation(sheet / 2) * Affine::scaling(scale, scale) *
           Affine::translation(-ink.centre());
}

/// Lines along the very edge of the bed move in, by as little as gives a knife room to swivel.
Point room_for_knife(const Box& ink, const Travel& travel) {
    constexpr double rounding = 1e-3;
    if (ink.empty() || !travel.holder_reach().grown(rounding).contains(ink)) return {};
    const Box reach = travel.reach();
    const auto inwards = [&](double Point::*axis) {
        return std::max(0.0, reach.min.*axis - ink.min.*axis) -
               std::max(0.0, ink.max.*axis - reach.max.*axis);
    };
    return {inwards(&Point::x), inwards(&Point::y)};
}

}  // namespace

Point sheet_size(Point page, const Options& options) {
    const Point size = options.paper.value_or(page);
    return options.landscape && size.y > size.x ? Point{size.y, size.x} : size;
}

bool Options::changes_nothing() const {
    return !repeats() && !tile && !mirror && rotate == 0 && scale == 1 && !fit && !center &&
           offset == Point{} && sheet_offset == Point{};
}

double enlargement(const Box& page, const Box& ink, const Options& options) {
    if (!options.fit || ink.empty()) return options.scale;
    const TurnedPage turned = turn(page, options);
    const Box all =
        options.repeats() ? grid_bounds(ink, grid_pitch(page, ink, options), options) : ink;
    return options.scale *
           fitting_scale(turned.map(all).size(), sheet_size(turned.size, options), options.margin);
}

Placement placement_of(const Plot& plot, const Options& options, const Travel& travel) {
    const TurnedPage page = turn(plot.sheet, options);
    const Point size = sheet_size(page.size, options);
    const Point way = travel.inwards();
    SheetPlace where = travel.sheet_place();
    where.at = where.at + Point{options.sheet_offset.x * way.x, options.sheet_offset.y * way.y};
    const Box sheet = where.box(size);
    const Point offset{options.offset.x * way.x, options.offset.y * way.y};
    const Affine map =
        Affine::translation(sheet.min + offset) * onto_sheet(plot, page, size, options) * page.map;
    if (travel.knife.offset == 0) return {map, sheet};
    const Affine nudge = Affine::translation(room_for_knife(bounds_under(map, plot), travel));
    return {nudge * map, nudge(sheet)};
}

Box Placement::bounds_of(const Plot& plot) const {
    return bounds_under(map, plot);
}

void Placement::apply_to(Plot& plot) const {
    plot.sheet = sheet;
    if (map == Affine{}) return;
    for (Pass& pass : plot.passes) {
        for (Path& stroke : pass.strokes) transform(stroke, map);
    }
}

Plot stand_in(const Box& page, const Box& ink) {
    return {page, white, {{.strokes = {outline(ink)}}}};
}

Plot place(Plot plot, const Options& options, const Travel& travel) {
    placement_of(plot, options, travel).apply_to(plot);
    return plot;
}

}  // namespace plotline::place
