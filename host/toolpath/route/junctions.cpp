#include "host/toolpath/route/junctions.hpp"

#include <array>
#include <bit>
#include <numeric>
#include <tuple>

#include "common/base/cancellation.hpp"

namespace plotline::route {
namespace {

/// Up to this many ends at a junction, every pair of them is weighed.
constexpr std::size_t few_ends = 12;

/// Numbers places: one within `reach` of an earlier one gets that one's number.
class PointClusters {
public:
    PointClusters(std::size_t most, double reach)
        : reach_(reach),
          cells_per_mm_(1 / (cell_reaches * reach)),
          latest_(std::bit_ceil(2 * most), none) {
        places_.reserve(most);
    }

    [[nodiscard]] Index size() const { return count_of(places_); }

    Index number(Point point) {
        for (std::int64_t x = cell(point.x - reach_); x <= cell(point.x + reach_); ++x) {
            for (std::int64_t y = cell(point.y - reach_); y <= cell(point.y + reach_); ++y) {
                for (Index at = bucket(x, y); at != none; at = places_[at].earlier) {
                    const Point apart = places_[at].point - point;
                    if (dot(apart, apart) <= reach_ * reach_) return at;
                }
            }
        }
        Index& latest = bucket(cell(point.x), cell(point.y));
        places_.push_back({point, latest});
        return latest = size() - 1;
    }

private:
    static constexpr double cell_reaches = 12;

    struct Place {
        Point point;
        Index earlier;  ///< In the same bucket.
    };

    [[nodiscard]] std::int64_t cell(double coordinate) const {
        return static_cast<std::int64_t>(coordinate * cells_per_mm_);
    }

    Index& bucket(std::uint64_t x, std::uint64_t y) {
        const std::uint64_t row = y * 0x9e37'79b9'7f4a'7c15U >> 32U;
        return latest_[static_cast<std::size_t>(row + x) & (latest_.size() - 1)];
    }

    double reach_;
    double cells_per_mm_;
    std::vector<Index> latest_;
    std::vector<Place> places_;
};

struct Pairing {
    double cost;
    End a, b;

    friend auto operator<=>(const Pairing&, const Pairing&) = default;
};

void link_straightest(Network& network, std::span<const End> ends) {
    std::array<Point, few_ends> headings;
    std::array<Pairing, few_ends * few_ends / 2> pairings;
    std::size_t count = 0;
    for (std::size_t i = 0; i < ends.size(); ++i) {
        headings[i] = network.pieces().heading(ends[i]);
        for (std::size_t k = 0; k < i; ++k) {
            if (!network.may_link(ends[i], ends[k])) continue;
            pairings[count++] = {dot(headings[i], headings[k]), ends[k], ends[i]};
        }
    }
    std::sort(pairings.begin(), pairings.begin() + count);
    for (const auto& [cost, a, b] : std::span(pairings).first(count)) {
        if (network.is_loose(a) && network.is_loose(b)) network.link(a, b);
    }
}

/// For a hub: each end is linked with the one half way round.
void link_across(Network& network, std::span<const End> ends) {
    const bool directed = network.rules().keep_direction;
    std::vector<std::tuple<bool, double, End>> round;
    for (const End end : ends) {
        const bool arrives = directed && !is_start(end);
        const Point heading = network.pieces().heading(end) * (arrives ? -1 : 1);
        round.emplace_back(arrives, std::atan2(heading.y, heading.x), end);
    }
    std::sort(round.begin(), round.end());
    const std::size_t half =
        directed ? std::count_if(ends.begin(), ends.end(), is_start) : ends.size() / 2;
    for (std::size_t i = 0; i < half && half + i < round.size(); ++i) {
        network.link(std::get<End>(round[i]), std::get<End>(round[half + i]));
    }
}

}  // namespace

Junctions::Junctions(const Network& network)
    : junction_of_(network.end_count()), ends_(network.end_count()) {
    const Pieces& pieces = network.pieces();
    PointClusters places(network.end_count(), network.rules().same_point);
    for (End end = 0; end < network.end_count(); ++end) {
        cancellation_point();
        const bool as_before = end > 0 && pieces.position(end) == pieces.position(end - 1);
        junction_of_[end] = as_before ? junction_of_[end - 1] : places.number(pieces.position(end));
    }
    first_.assign(places.size() + 1, 0);
    for (const Index junction : junction_of_) ++first_[junction];
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    for (End end = network.end_count(); end-- > 0;) ends_[--first_[junction_of_[end]]] = end;
}

void link_at_junctions(Network& network, const Junctions& junctions) {
    std::vector<End> ends;
    for (Index junction = 0; junction < junctions.size(); ++junction) {
        cancellation_point();
        if (junctions.ends(junction).size() < 2) continue;
        ends.clear();
        for (const End end : junctions.ends(junction)) {
            if (network.is_loose(end)) ends.push_back(end);
        }
        if (ends.size() == 2) {
            if (network.may_link(ends[0], ends[1])) network.link(ends[0], ends[1]);
        } else if (ends.size() <= few_ends) {
            link_straightest(network, ends);
        } else {
            link_across(network, ends);
        }
    }
}

void merge_loops_at_junctions(Network& network, const Junctions& junctions) {
    Trails trails(network);
    std::vector<Pairing> crossings;
    std::vector<End> ways;  // One end for each way through the junction.
    for (Index junction = 0; junction < junctions.size(); ++junction) {
        cancellation_point();
        if (junctions.ends(junction).size() < 3) continue;
        ways.clear();
        for (const End end : junctions.ends(junction)) {
            const End mate = network.mate(end);
            if (network.is_drawn(end) && (mate > end || junctions.of(mate) != junction)) {
                ways.push_back(end);
            }
        }
        // At a hub, each way meets the few before it, and one open trail if there is any.
        std::stable_partition(ways.begin(), ways.end(),
                              [&](End end) { return !trails.is_closed(owner(end)); });
        for (std::size_t i = 1; i < ways.size(); ++i) {
            for (std::size_t k = i - std::min(i, few_ends / 2); k < i; ++k) {
                if (!trails.can_merge(owner(ways[i]), owner(ways[k]))) continue;
                crossings.push_back({network.cross_over_cost(ways[i], ways[k]), ways[i], ways[k]});
            }
        }
    }
    std::sort(crossings.begin(), crossings.end());
    for (const auto& [cost, a, b] : crossings) {
        cancellation_point();
        if (!trails.can_merge(owner(a), owner(b)) || std::isinf(network.cross_over_cost(a, b))) {
            continue;
        }
        network.cross_over(a, b);
        trails.merge(owner(a), owner(b));
    }
}

}  // namespace plotline::route
