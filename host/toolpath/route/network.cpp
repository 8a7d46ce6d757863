#include "host/toolpath/route/network.hpp"

#include <numeric>

#include "common/base/cancellation.hpp"

namespace plotline::route {

Network::Network(Pieces pieces, const Rules& rules)
    : pieces_(std::move(pieces)), rules_(rules), mates_(2 * std::size_t{pieces_.size()}, none) {}

std::vector<End> Network::loose_ends() const {
    std::vector<End> ends;
    for (End end = 0; end < end_count(); ++end) {
        if (is_loose(end)) ends.push_back(end);
    }
    return ends;
}

double Network::turn_cost(End a, End b) const {
    if (a == none || b == none) return rules_.costs.corner({1, 0}, {-1, 0});
    return rules_.costs.corner(-pieces_.heading(a), pieces_.heading(b));
}

/// Of linking `a` with `b`, and `c` with `d`.
double Network::relink_cost(End a, End b, End c, End d) const {
    const auto possible = [&](End one, End other) {
        return one == none || other == none ||
               (may_link(one, other) && distance(pieces_.position(one), pieces_.position(other)) <=
                                            std::max(rules_.gap, 2 * rules_.same_point));
    };
    return possible(a, b) && possible(c, d) ? turn_cost(a, b) + turn_cost(c, d)
                                            : std::numeric_limits<double>::infinity();
}

double Network::cross_over_cost(End a, End b) const {
    return std::min(relink_cost(a, mate(b), b, mate(a)), relink_cost(a, b, mate(a), mate(b))) -
           turn_cost(a, mate(a)) - turn_cost(b, mate(b));
}

void Network::cross_over(End a, End b) {
    const End after_a = mate(a);
    End after_b = mate(b);
    if (relink_cost(a, b, after_a, after_b) < relink_cost(a, after_b, b, after_a)) {
        std::swap(b, after_b);
    }
    link(a, after_b);
    link(b, after_a);
}

Index Network::add(const Segment& segment, float error) {
    mates_.insert(mates_.end(), 2, none);
    return pieces_.add(segment, error);
}

Index Network::draw_again(Index piece) {
    if (!pieces_[piece].doubled) return add(pieces_.segment(piece), pieces_[piece].error);
    pieces_[piece].doubled = false;
    return piece;
}

std::vector<Cut> Network::cut(std::span<const Spot> spots) {
    std::vector<Index> order(spots.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](Index a, Index b) {
        return std::pair(spots[a].piece, spots[a].t) < std::pair(spots[b].piece, spots[b].t);
    });
    std::vector<Cut> cuts(spots.size());
    for (auto next = order.begin(); next != order.end();) {
        cancellation_point();
        const Index piece = spots[*next].piece;
        const Segment whole = pieces_.segment(piece);
        const End onward = mate(finish_of(piece));
        pieces_.reshape(piece, slice(whole, 0, spots[*next].t));
        End last = finish_of(piece);
        for (bool more = true; more;) {
            const Index spot = *next++;
            more = next != order.end() && spots[*next].piece == piece;
            const Index part =
                add(slice(whole, spots[spot].t, more ? spots[*next].t : 1), pieces_[piece].error);
            cuts[spot] = {last, start_of(part)};
            link(last, start_of(part));
            last = finish_of(part);
        }
        link(last, onward);
    }
    return cuts;
}

Trails::Trails(const Network& network)
    : sets_(network.pieces().size()), open_(network.pieces().size()) {
    for (End end = 0; end < network.end_count(); ++end) {
        if (network.mate(end) < end) sets_.unite(owner(network.mate(end)), owner(end));
    }
    for (End end = 0; end < network.end_count(); ++end) {
        if (network.mate(end) == none) open_[of(owner(end))] = true;
    }
}

}  // namespace plotline::route
