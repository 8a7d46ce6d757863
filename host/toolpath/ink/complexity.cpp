#include "host/toolpath/ink/complexity.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/base/cancellation.hpp"
#include "common/base/length.hpp"
#include "host/toolpath/ink/region.hpp"

namespace plotline::ink {
namespace {

constexpr std::size_t most_crossings = 5'000'000;
constexpr std::size_t most_sweep_steps = 500'000'000;

/// So few edges can reach neither limit.
constexpr std::size_t harmless_edges = 3000;

/// Clipper stops at the height of each corner, and looks at every edge that passes there.
std::size_t sweep_steps(const std::vector<Line>& edges) {
    std::vector<double> heights;
    heights.reserve(edges.size());
    for (const Line& edge : edges) heights.push_back(edge.from.y);
    std::ranges::sort(heights);
    heights.erase(std::unique(heights.begin(), heights.end()), heights.end());
    std::size_t steps = 0;
    for (const Line& edge : edges) {
        steps += std::abs(std::ranges::lower_bound(heights, edge.to.y) -
                          std::ranges::lower_bound(heights, edge.from.y));
    }
    return steps;
}

[[noreturn]] void refuse_edges(const std::vector<Line>& edges, std::size_t limit,
                               std::string_view of_what) {
    Box box;
    for (const Line& edge : edges) box.add(edge.from);
    throw TooComplex{fmt::format("an area of {} with {} edges is past the limit of {} {}",
                                 format_size(box.width(), box.height()), edges.size(), limit,
                                 of_what)};
}

}  // namespace

void check_complexity(const Polygons& first, const Polygons& second) {
    if (corner_count(first) + corner_count(second) <= harmless_edges) return;
    std::vector<Line> edges = edges_of(first);
    for (const Line& edge : edges_of(second)) edges.push_back(edge);

    std::size_t steps = sweep_steps(edges);
    std::size_t crossings = 0;
    const BoxTree tree = tree_of(edges);
    for (Index index = 0; index < edges.size(); ++index) {
        cancellation_point();
        if (steps > most_sweep_steps) refuse_edges(edges, most_sweep_steps, "steps of sweeping");
        if (crossings > most_crossings) refuse_edges(edges, most_crossings, "crossings");
        const Box around = bounds(edges[index]);
        tree.search([&](const Box& box) { return box.touches(around); },
                    [&](Index other) {
                        if (other <= index) return;
                        ++steps;
                        const double share = intersection(edges[index], edges[other]).value_or(0);
                        if (share > 0 && share < 1) ++crossings;
                    });
    }
}

}  // namespace plotline::ink
