#include "host/toolpath/place/poster.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "common/base/length.hpp"
#include "common/base/text.hpp"
#include "common/geometry/common_part.hpp"
#include "host/toolpath/place/placement.hpp"
#include "host/toolpath/place/tile_cutter.hpp"

namespace plotline::place {
namespace {

/// Tiles are counted from the top, so they are cut with Y down.
constexpr Affine y_down = Affine::scaling(1, -1);

/// Where every sheet of the poster lies on the bed.
struct TileSheet {
    Box paper;
    Box drawable;
    Box window;  ///< What shows of the poster.

    [[nodiscard]] double area() const {
        return window.empty() ? 0 : window.width() * window.height();
    }
};

TileSheet lay_sheet(const Options& options, const Machine& machine, bool within_reach,
                    Warnings& warnings) {
    const auto laid = [&](Point size) {
        Options bare;
        bare.sheet_offset = options.sheet_offset;
        const Box paper =
            placement_of(stand_in({{}, size}, {{}, size}), bare, machine.travel).sheet;
        const Box drawable = within_reach ? common_part(paper, machine.travel.reach()) : paper;
        return TileSheet{paper, drawable, common_part(drawable, paper.grown(-options.margin))};
    };
    const Point size = sheet_size({}, options);
    TileSheet sheet = laid(size);
    constexpr double rounding = 0.01;
    if (const TileSheet turned = laid({size.y, size.x});
        options.auto_rotate && turned.area() > sheet.area() + rounding) {
        sheet = turned;
        warnings.push_back({fmt::format("turned the sheets a quarter, to fit {}", machine.name),
                            Warning::Kind::note,
                            {{"leave them unturned", {{"no-auto-rotate"}}}}});
    }
    const Point room = sheet.window.size();
    if (sheet.window.empty() || std::min(room.x, room.y) < std::max(1.0, 2 * options.overlap)) {
        throw UsageError(fmt::format("the margin and the overlap leave no room on a sheet of {}",
                                     format_size(size.x, size.y)),
                         "give a smaller --margin or --overlap, or a larger --paper");
    }
    if (!sheet.window.grown(rounding).contains(sheet.paper.grown(-options.margin))) {
        warnings.push_back(
            {fmt::format("{} reaches only {} of each sheet; the rest is for trimming", machine.name,
                         format_size(room.x, room.y))});
    }
    return sheet;
}

/// How many tiles of a size cover a length.
double tiles_over(double length, double size, double overlap) {
    return std::max(1.0, std::ceil((length - overlap - seam_slack) / (size - overlap)));
}

/// Tiles start at the page's corner, so that a page of a whole number of sheets needs no more.
TileGrid grid_over(const Box& page, const Box& ink, Point size, const Options& options) {
    const auto row = [&](double Point::*axis) {
        const double step = size.*axis - options.overlap;
        const double before = (page.min.*axis - ink.min.*axis - seam_slack) / step;
        double start = page.min.*axis - std::max(0.0, std::ceil(before)) * step;
        if (options.center) {
            const double count = tiles_over(page.size().*axis, size.*axis, options.overlap);
            const double spare = count * step + options.overlap - page.size().*axis;
            start = page.min.*axis - spare / 2;
            start -= std::max(0.0, std::ceil((start - ink.min.*axis - seam_slack) / step)) * step;
        }
        const double count = tiles_over(ink.max.*axis - start, size.*axis, options.overlap);
        return TileRow{start, size.*axis, step,
                       static_cast<std::size_t>(std::min(count, most_tiles + 1.0))};
    };
    const TileGrid grid{row(&Point::x), row(&Point::y)};
    if (grid.count() <= most_tiles) return grid;
    throw UsageError(fmt::format("a poster of {} needs more than {} tiles of {}",
                                 format_size(ink.width(), ink.height()), most_tiles,
                                 format_size(size.x, size.y)),
                     "give a larger --paper or a smaller --scale");
}

bool is_better_turned(Point page, Point tile, const Options& options, Warnings& warnings) {
    // An A1 page is a millimetre more than eight sheets of A4, and seldom has ink there.
    constexpr double bare_edge = 1.5;
    const auto needed = [&](double across, double down) {
        return tiles_over(page.x - bare_edge, across, options.overlap) *
               tiles_over(page.y - bare_edge, down, options.overlap);
    };
    if (!options.auto_rotate || needed(tile.y, tile.x) >= needed(tile.x, tile.y)) return false;
    warnings.push_back({"turned the drawing a quarter clockwise on its sheets, to need fewer",
                        Warning::Kind::note,
                        {{"leave it unturned", {{"no-auto-rotate"}}}}});
    return true;
}

/// As much of an X as lies in `room`. Unlike an upright cross, it shows on both sides of an edge.
void add_mark(Point centre, const Box& room, std::vector<Path>& strokes) {
    constexpr double arm = 3;
    const auto tip = [&](double right, double down) {
        const double across = right > 0 ? room.max.x - centre.x : centre.x - room.min.x;
        const double along = down > 0 ? room.max.y - centre.y : centre.y - room.min.y;
        return centre + Point{right, down} * std::clamp(std::min(across, along), 0.0, arm);
    };
    strokes.push_back(polyline({tip(-1, -1), tip(1, 1)}));
    strokes.push_back(polyline({tip(-1, 1), tip(1, -1)}));
}

/// Two on each edge that the tile shares with another sheet, in the middle of their overlap.
void add_marks(std::vector<std::vector<Pass>>& tiles, std::size_t tile, const TileGrid& grid,
               const Box& room) {
    const std::size_t columns = grid.x.count;
    const auto mark_seam = [&](std::size_t other, double Point::*along) {
        if (tiles[other].empty()) return;
        const Box seam = common_part(grid.box(tile).grown(seam_slack), grid.box(other));
        for (const double share : {0.1, 0.9}) {
            Point centre = seam.centre();
            centre.*along = std::lerp(seam.min.*along, seam.max.*along, share);
            add_mark(centre, room, tiles[tile].front().strokes);
        }
    };
    if (tile % columns > 0) mark_seam(tile - 1, &Point::y);
    if (tile % columns + 1 < columns) mark_seam(tile + 1, &Point::y);
    if (tile >= columns) mark_seam(tile - columns, &Point::x);
    if (tile + columns < tiles.size()) mark_seam(tile + columns, &Point::x);
}

void note_blank_sheets(const std::vector<Plot>& sheets, const TileGrid& grid, Warnings& warnings) {
    Box used;
    for (const Plot& sheet : sheets) used.add(sheet.label.to_poster(sheet.label.tile.centre()));
    const auto blank = static_cast<std::size_t>(std::lround(used.width() / grid.x.step + 1) *
                                                std::lround(used.height() / grid.y.step + 1)) -
                       sheets.size();
    if (blank == 0) return;
    warnings.push_back({"left out " + counted(blank, "blank sheet") + " of the poster"});
}

void note_waste(Point ink, std::size_t sheets, const TileGrid& grid, Warnings& warnings) {
    const double enough = tiles_over(ink.x, grid.x.size, grid.x.size - grid.x.step) *
                          tiles_over(ink.y, grid.y.size, grid.y.size - grid.y.step);
    if (enough >= static_cast<double>(sheets)) return;
    warnings.push_back(
        {fmt::format("the poster takes {} sheets from the corner of its page", sheets),
         Warning::Kind::note,
         {{"use fewer", {{"center"}}}}});
}

void check_tiling(const Options& options) {
    if (!options.paper) {
        throw UsageError("--tile needs the size of the sheets", "add such as --paper a4");
    }
    if (options.fit) {
        throw UsageError("--fit makes the drawing fit one sheet, so --tile has nothing to cut",
                         "size the poster with --scale instead");
    }
}

}  // namespace

Poster tiled(Plot plot, const Plot& whole, const Options& options, const Machine& machine,
             bool within_reach, Warnings& warnings) {
    check_tiling(options);
    const TileSheet sheet = lay_sheet(options, machine, within_reach, warnings);

    Options on_its_page = options;
    on_its_page.paper.reset();
    on_its_page.landscape = on_its_page.center = false;
    Placement poster = placement_of(whole, on_its_page, machine.travel);
    const Affine from_corner = y_down * Affine::translation(-poster.sheet.min);
    poster = {from_corner * poster.map, from_corner(poster.sheet)};
    const Box page = options.center ? poster.bounds_of(whole) : poster.sheet;
    const Color paper = plot.paper;
    poster.apply_to(plot);

    const bool turned = is_better_turned(page.size(), sheet.window.size(), options, warnings);
    const Affine turn = Affine::rotation(turned ? -90 : 0) * y_down;
    const Box ink = bounds(plot);
    const TileGrid grid = grid_over(page, ink, turn(sheet.window).size(), options);
    std::vector<std::vector<Pass>> tiles = cut_into_tiles(std::move(plot.passes), grid);

    const auto to_bed = [&](std::size_t tile) {
        return Affine::translation(sheet.window.min - turn(grid.box(tile)).min) * turn;
    };
    for (std::size_t tile = 0; options.marks && tile < tiles.size(); ++tile) {
        if (tiles[tile].empty()) continue;
        add_marks(tiles, tile, grid, to_bed(tile).inverse()(sheet.drawable));
    }
    std::vector<Plot> sheets;
    for (std::size_t tile = 0; tile < tiles.size(); ++tile) {
        if (tiles[tile].empty()) continue;
        const SheetLabel label{
            fmt::format("row {}, column {}", tile / grid.x.count + 1, tile % grid.x.count + 1),
            sheet.window, y_down * to_bed(tile).inverse()};
        sheets.push_back({{}, paper, std::move(tiles[tile]), label});
        Placement{to_bed(tile), sheet.paper}.apply_to(sheets.back());
    }
    note_blank_sheets(sheets, grid, warnings);
    if (!options.center) note_waste(poster.bounds_of(whole).size(), sheets.size(), grid, warnings);
    return {std::move(sheets), ink.size()};
}

}  // namespace plotline::place
