#include "host/toolpath/route/joining.hpp"

#include <array>

#include "common/base/cancellation.hpp"
#include "host/toolpath/route/point_tree.hpp"

namespace plotline::route {
namespace {

constexpr std::size_t gap_neighbours = 5;
constexpr std::size_t width_classes = 16;
constexpr double float_slack = 1e-3;

/// The gaps between loose ends, in classes from narrow to wide. Within a class neighbours follow
/// each other, so that the ends of an even row pair off with none left between.
using Gaps = std::array<std::vector<std::pair<End, End>>, width_classes>;

Gaps find_gaps(const Network& network) {
    const std::vector<End> loose = network.loose_ends();
    std::vector<Point> places;
    places.reserve(loose.size());
    for (const End end : loose) places.push_back(network.pieces().position(end));
    const double widest = network.rules().gap * (1 + 1e-9);
    PointTree tree(places);
    Gaps gaps;
    std::array<Index, gap_neighbours> found;
    for (std::size_t rank = 0; rank < places.size(); ++rank) {
        cancellation_point();
        const Index one = tree.point_at_rank(rank);
        tree.remove(one);
        for (const Index other : tree.nearest(places[one], found, widest + float_slack)) {
            const double width = distance(places[one], places[other]);
            if (width > widest || !network.may_link(loose[one], loose[other])) continue;
            const auto width_class = static_cast<std::size_t>(width / widest * (width_classes - 1));
            gaps[width_class].emplace_back(loose[one], loose[other]);
        }
    }
    return gaps;
}

}  // namespace

void close_gaps(Network& network) {
    if (network.rules().gap <= 0) return;
    Trails trails(network);
    std::vector<std::pair<End, End>> closing;
    for (const auto& width_class : find_gaps(network)) {
        for (const auto& [a, b] : width_class) {
            cancellation_point();
            if (network.mate(a) != none || network.mate(b) != none) continue;
            if (trails.of(owner(a)) == trails.of(owner(b))) {
                closing.emplace_back(a, b);
            } else {
                network.link(a, b);
                trails.merge(owner(a), owner(b));
            }
        }
    }
    // Closing a trail saves no lift, so it comes last. It lets the pen enter anywhere. A short dash
    // is no loop with a gap, though: its ends head for each other.
    const Pieces& pieces = network.pieces();
    for (const auto& [a, b] : closing) {
        const Point across = pieces.position(b) - pieces.position(a);
        const bool dash = dot(pieces.heading(a), across) > 0 && dot(pieces.heading(b), across) < 0;
        if (!dash && network.is_loose(a) && network.is_loose(b)) network.link(a, b);
    }
}

}  // namespace plotline::route
