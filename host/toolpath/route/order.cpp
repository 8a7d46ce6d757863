#include "host/toolpath/route/order.hpp"

#include <array>

#include "common/base/cancellation.hpp"
#include "host/toolpath/route/point_tree.hpp"
#include "host/toolpath/route/seams.hpp"

namespace plotline::route {
namespace {

/// Millimetres between the places at which a loop is first found.
constexpr double entry_spacing = 3;
constexpr int most_entries = 32;
constexpr std::size_t strokes_per_wide_loop = 20;  // With fewer such loops, one search will do.

/// One stroke in the order, with where the pen goes down and comes up.
struct Stop {
    Point entry, exit;
    Index stroke = none;
    bool reversed = false;
    bool loop = false;  ///< Its seam may move.
    Seam seam;
};

/// The places at which the nearest-neighbour walk may enter each stroke.
struct EntryPoints {
    std::vector<Point> places;
    std::vector<Index> strokes;
    std::vector<Index> first;  ///< For each stroke, and one past the last.
    std::size_t wide_loops = 0;
};

EntryPoints find_entries(const std::vector<Path>& strokes, const Rules& rules, bool move_seams) {
    EntryPoints entries;
    for (Index i = 0; i < strokes.size(); ++i) {
        const Path& stroke = strokes[i];
        entries.first.push_back(count_of(entries.places));
        if (!is_loop(stroke) || !move_seams) {
            entries.places.push_back(start(stroke));
            if (!rules.keep_direction) entries.places.push_back(finish(stroke));
        } else if (const Box box = bounds(stroke); norm(box.size()) < entry_spacing / 2) {
            entries.places.push_back(box.centre());
        } else {
            ++entries.wide_loops;
            const double round = 2 * (box.width() + box.height());
            const double count = std::min<double>(std::ceil(round / entry_spacing), most_entries);
            for (int k = 0; k < count; ++k) {
                const double along = k / count * count_of(stroke.segments);
                const auto segment = static_cast<std::size_t>(along);
                entries.places.push_back(position(stroke, {segment, along - std::floor(along)}));
            }
        }
        entries.strokes.resize(entries.places.size(), i);
    }
    entries.first.push_back(count_of(entries.places));
    return entries;
}

/// The first stop is no stroke: it closes the round trip, from where the pen ends to where it
/// starts.
std::vector<Stop> nearest_first(const std::vector<Path>& strokes, const EntryPoints& entries,
                                const OrderOptions& options) {
    std::vector<Stop> stops{{.entry = options.to, .exit = options.from}};
    stops.reserve(strokes.size() + 1);
    PointTree tree(entries.places);
    std::array<Index, 1> found;
    while (!tree.nearest(stops.back().exit, found).empty()) {
        const Index nearest = found[0];
        const Index index = entries.strokes[nearest];
        for (Index i = entries.first[index]; i < entries.first[index + 1]; ++i) tree.remove(i);
        const Path& stroke = strokes[index];
        Stop stop{entries.places[nearest], entries.places[nearest], index};
        stop.loop = options.move_seams && is_loop(stroke);
        if (!stop.loop) {
            stop.reversed = nearest != entries.first[index];
            stop.exit = stop.reversed ? start(stroke) : finish(stroke);
        }
        stops.push_back(stop);
    }
    return stops;
}

void improve(std::vector<Stop>& stops, const Rules& rules, const SearchBudget& budget,
             const std::function<void(double)>& progress) {
    std::vector<Point> ends;
    ends.reserve(2 * stops.size());
    for (const Stop& stop : stops) ends.insert(ends.end(), {stop.entry, stop.exit});
    std::vector<Stop> improved;
    improved.reserve(stops.size());
    for (const End entry : improve_tour(ends, rules, budget, progress)) {
        Stop& stop = improved.emplace_back(stops[owner(entry)]);
        if (is_start(entry)) continue;
        std::swap(stop.entry, stop.exit);
        stop.reversed = !stop.reversed;
    }
    stops = std::move(improved);
}

void place_seams(std::vector<Stop>& stops, const std::vector<Path>& strokes, const Costs& costs) {
    for (std::size_t i = 1; i < stops.size(); ++i) {
        Stop& stop = stops[i];
        if (!stop.loop) continue;
        cancellation_point();
        const Path& loop = strokes[stop.stroke];
        stop.seam =
            quickest_seam(loop, stops[i - 1].exit, stops[(i + 1) % stops.size()].entry, costs);
        stop.entry = stop.exit = position(loop, stop.seam);
    }
}

SearchBudget budget_for(std::size_t strokes, bool thorough) {
    if (thorough) {
        return {.kicks = std::min<std::size_t>(20 * strokes, 300'000), .seconds_per_shift = 1e-7};
    }
    return {.kicks = std::min<std::size_t>(5 * strokes, 2000), .seconds_per_shift = 2e-6};
}

}  // namespace

std::vector<Path> order(std::vector<Path> strokes, const Rules& rules, const OrderOptions& options,
                        const std::function<void(double)>& progress) {
    const EntryPoints entries = find_entries(strokes, rules, options.move_seams);
    std::vector<Stop> stops = nearest_first(strokes, entries, options);
    // Moving the seams of wide loops may call for another order.
    const bool many_loops = entries.wide_loops * strokes_per_wide_loop > strokes.size();
    const int rounds = !many_loops ? 1 : options.thorough ? 4 : 2;
    SearchBudget budget = budget_for(strokes.size(), options.thorough);
    budget.kicks /= rounds;
    for (int round = 0; round < rounds; ++round) {
        improve(stops, rules, budget, [&](double done) { progress((round + done) / rounds); });
        place_seams(stops, strokes, rules.costs);
    }
    place_seams(stops, strokes, rules.costs);  // Each was placed before its successor had moved.

    std::vector<Path> ordered;
    ordered.reserve(strokes.size());
    for (const Stop& stop : std::span(stops).subspan(1)) {
        Path& stroke = ordered.emplace_back(std::move(strokes[stop.stroke]));
        if (stop.loop) start_at(stroke, stop.seam);
        if (stop.reversed && !is_loop(stroke)) reverse(stroke);
    }
    return ordered;
}

}  // namespace plotline::route
