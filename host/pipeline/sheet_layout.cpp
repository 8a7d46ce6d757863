// A job's sheets, seen together or taken apart.
#include <algorithm>
#include <cmath>

#include "plotline/operator.hpp"
#include "plotline/output.hpp"

namespace plotline {
namespace {

/// Side by side in reading order, in about as many rows as columns.
std::vector<Affine> contact_sheet(const Job& job) {
    const std::size_t count = job.distinct_sheets();
    Point cell;
    for (std::size_t sheet = 0; sheet < count; ++sheet) {
        const Point size = job.plot_on(sheet).sheet.size();
        cell = {std::max(cell.x, size.x), std::max(cell.y, size.y)};
    }
    const double gap = std::max(cell.x, cell.y) / 20;
    const double columns = std::ceil(std::sqrt(static_cast<double>(count)));
    std::vector<Affine> maps;
    for (std::size_t sheet = 0; sheet < count; ++sheet) {
        const double row = std::floor(static_cast<double>(sheet) / columns);
        const double column = static_cast<double>(sheet) - row * columns;
        const Box& box = job.plot_on(sheet).sheet;
        maps.push_back(Affine::translation(
            {column * (cell.x + gap) - box.min.x, -row * (cell.y + gap) - box.max.y}));
    }
    return maps;
}

}  // namespace

std::vector<SheetInLayout> layout_of(const Job& job) {
    const std::vector<Affine> side_by_side = contact_sheet(job);
    std::vector<SheetInLayout> layout;
    for (std::size_t sheet = 0; sheet < job.distinct_sheets(); ++sheet) {
        const Plot& plot = job.plot_on(sheet);
        const bool is_tile = !plot.label.tile.empty();
        const Affine map = is_tile ? plot.label.to_poster : side_by_side[sheet];
        layout.push_back({map, map(is_tile ? plot.label.tile : plot.sheet)});
    }
    return layout;
}

bool fits_one_file(const Job& job) {
    return job.further_sheets.empty() || !job.machine.paper.feed.empty();
}

std::vector<Prepared> split_by_sheet(const Prepared& prepared) {
    const Job& whole = prepared.job;
    std::vector<Prepared> parts;
    for (std::size_t sheet = 0; sheet < whole.distinct_sheets(); ++sheet) {
        Job job{whole.name, whole.machine, whole.plot_on(sheet), whole.program, {}, whole.series};
        job.series.numbers = {whole.number_of(sheet)};
        // A carousel is loaded once for all the sheets.
        const std::vector<Slot> slots = slots_on(whole, sheet);
        for (std::size_t pass = 0; whole.machine.pen.slots > 1 && pass < slots.size(); ++pass) {
            job.plot.passes[pass].pen.slot = slots[pass].number;
        }
        Timeline timeline = estimate(job);
        parts.push_back({.job = std::move(job),
                         .timeline = std::move(timeline),
                         .tolerance = prepared.tolerance,
                         .fits = prepared.fits});
    }
    return parts;
}

}  // namespace plotline
