#include "host/toolpath/route/polyline.hpp"

namespace plotline::route {
namespace {

/// The vertex between `first` and `last` that their chord misses most, or `none` if it fits all.
Index worst_vertex(const Polyline& polyline, double share, Index first, Index last) {
    const Point from = polyline.points[first];
    const double length = distance(from, polyline.points[last]);
    const Point axis = length > 0 ? (polyline.points[last] - from) / length : Point{1, 0};
    Index worst = none;
    double worst_excess = 0;
    Index foremost = first;
    double furthest = 0;
    for (Index i = first + 1; i < last; ++i) {
        const Point offset = polyline.points[i] - from;
        const double along = dot(offset, axis);
        const Point miss{along - std::clamp(along, 0.0, length), cross(axis, offset)};
        const double slack = share * polyline.slack[i];
        if (const double excess = dot(miss, miss) - slack * slack; excess > worst_excess) {
            worst = i;
            worst_excess = excess;
        }
        if (along > furthest) {
            foremost = i;
            furthest = along;
        } else if (worst == none && foremost != first && furthest - along > 2 * polyline.slack[i]) {
            worst = foremost;
        }
    }
    return worst;
}

void keep_between(const Polyline& polyline, double share, Index first, Index last,
                  std::vector<Index>& kept) {
    Index split = worst_vertex(polyline, share, first, last);
    if (split == none) return;
    // Lopsided splits, as of a zigzag or a spiral, would make the work quadratic.
    constexpr Index long_run = 128;
    const Index quarter = (last - first) / 4;
    if (last - first > long_run && (split < first + quarter || split > last - quarter)) {
        const Index central = worst_vertex(polyline, share, first + quarter, last - quarter);
        split = central != none ? central : split;
    }
    keep_between(polyline, share, first, split, kept);
    kept.push_back(split);
    keep_between(polyline, share, split, last, kept);
}

}  // namespace

void keep_vertices(const Polyline& polyline, double share, std::vector<Index>& kept) {
    kept.assign(1, 0);
    keep_between(polyline, share, 0, polyline.last(), kept);
    kept.push_back(polyline.last());
}

}  // namespace plotline::route
