#include "host/toolpath/route/joining.hpp"

#include <queue>

#include "common/base/cancellation.hpp"
#include "host/toolpath/route/point_tree.hpp"

namespace plotline::route {
namespace {

constexpr int most_steps = 2000;  // Of one search. Bounds the work at hubs and in fine meshes.
constexpr double usual_hop = 2;   // Millimetres. What follows a lift is not yet known.

template <typename Item>
using LeastFirst = std::priority_queue<Item, std::vector<Item>, std::greater<>>;

/// Joins loose ends by the quickest ways along pieces, the quickest of all first.
class Retracer {
public:
    /// With `doubled`, the ways run along doubled pieces, and otherwise along drawn ones.
    Retracer(Network& network, const Junctions& junctions, bool doubled, double longest)
        : network_(network),
          junctions_(junctions),
          doubled_(doubled),
          longest_(longest),
          trails_(network),
          visits_(junctions.size()) {}

    bool join(const std::vector<End>& loose) {
        LeastFirst<std::pair<double, End>> waiting;
        for (const End end : loose) {
            if (const auto way = search(end)) waiting.emplace(way->seconds, end);
        }
        bool joined = false;
        while (!waiting.empty()) {
            cancellation_point();
            const auto [seconds, end] = waiting.top();
            waiting.pop();
            const auto way = network_.is_loose(end) ? search(end) : std::nullopt;
            if (!way) continue;
            if (way->seconds > seconds) {
                waiting.emplace(way->seconds, end);  // Its first choice has been taken.
            } else {
                follow(end, *way);
                joined = true;
            }
        }
        return joined;
    }

private:
    struct Way {
        double seconds;
        End goal;
        Index host;  ///< A piece of the trail that the two ends' trails become part of.
    };
    struct Step {
        double seconds, length;
        End arrival;

        friend auto operator<=>(const Step&, const Step&) = default;
    };
    struct Visit {
        Index search = none;
        End arrival = none;
        Index other_trail = none;  ///< A piece of one that the way here has met.
    };

    std::optional<Way> search(End from) {
        if (network_.rules().keep_direction && is_start(from)) return std::nullopt;
        ++searches_;
        LeastFirst<Step> frontier;
        frontier.push({0, 0, from});
        for (int steps = 0; !frontier.empty() && steps < most_steps;) {
            const Step step = frontier.top();
            frontier.pop();
            const Index junction = junctions_.of(step.arrival);
            Visit& visit = visits_[junction];
            if (visit.search == searches_) continue;
            const Index met = step.arrival == from ? none : before(step.arrival).other_trail;
            visit = {searches_, step.arrival, met};
            const auto all = junctions_.ends(junction);
            const auto ends = all.first(std::min<std::size_t>(all.size(), most_steps - steps));
            steps += static_cast<int>(ends.size());
            if (const auto way = arrive(from, ends, visit, step.seconds)) return way;
            for (const End end : ends) {
                if (const auto next = go_on(step, end)) frontier.push(*next);
            }
        }
        return std::nullopt;
    }

    [[nodiscard]] const Visit& before(End arrival) const {
        return visits_[junctions_.of(opposite(arrival))];
    }

    /// Joining a trail's own two ends saves a lift only if the loop meets another trail.
    std::optional<Way> arrive(End from, std::span<const End> ends, Visit& visit, double seconds) {
        const auto is_other = [&](End end) {
            return trails_.of(owner(end)) != trails_.of(owner(from));
        };
        for (const End end : ends) {
            if (network_.is_drawn(end) && is_other(end)) visit.other_trail = owner(end);
        }
        for (const End end : ends) {
            if (end == from || !network_.is_loose(end) || !network_.may_link(from, end)) continue;
            const Index host = is_other(end) ? owner(end) : visit.other_trail;
            if (host != none) return Way{seconds, end, host};
        }
        return std::nullopt;
    }

    [[nodiscard]] std::optional<Step> go_on(const Step& step, End end) const {
        const Rules& rules = network_.rules();
        if (network_.is_drawn(end) == doubled_ || (rules.keep_direction && !is_start(end))) {
            return std::nullopt;
        }
        const double length = network_.pieces().length(owner(end));
        const Step next{step.seconds + network_.turn_cost(step.arrival, end) +
                            length / rules.costs.motion.draw.speed,
                        step.length + length, opposite(end)};
        const bool pays = next.length <= longest_ * (1 + 1e-9) &&
                          next.seconds < rules.costs.lift(std::min(next.length, usual_hop));
        return pays ? std::optional(next) : std::nullopt;
    }

    void follow(End from, const Way& way) {
        End ahead = way.goal;
        for (End arrival = visits_[junctions_.of(ahead)].arrival; arrival != from;
             arrival = before(arrival).arrival) {
            const Index piece = network_.draw_again(owner(arrival));
            const End end = is_start(arrival) ? start_of(piece) : finish_of(piece);
            network_.link(end, ahead);
            ahead = opposite(end);
            if (doubled_) trails_.merge(owner(from), piece);
        }
        network_.link(from, ahead);
        trails_.merge(way.host, owner(from));
    }

    Network& network_;
    const Junctions& junctions_;
    bool doubled_;
    double longest_;
    Trails trails_;
    std::vector<Visit> visits_;
    Index searches_ = 0;
};

/// The loose ends of the connected lines that lose more by added lifts than they save in ink.
std::vector<End> ends_that_lose(const Network& network, const Junctions& junctions) {
    const Pieces& pieces = network.pieces();
    const Costs& costs = network.rules().costs;
    DisjointSets groups(junctions.size());
    for (Index piece = 0; piece < pieces.size(); ++piece) {
        groups.unite(junctions.of(start_of(piece)), junctions.of(finish_of(piece)));
    }
    const double lift = costs.lift(usual_hop);
    std::vector<double> loss(junctions.size());
    for (Index junction = 0; junction < junctions.size(); ++junction) {
        cancellation_point();
        double& total = loss[groups.root(junction)];
        const auto ends = junctions.ends(junction);
        int loose_before = 0;
        for (const End end : ends) {
            const Piece& piece = pieces[owner(end)];
            loose_before += network.rules().keep_direction && is_start(end) ? -1 : 1;
            if (network.is_loose(end)) total += lift / 2;
            if (piece.closes_loop) total -= lift / 2;
            if (piece.doubled) total -= pieces.length(owner(end)) / costs.motion.draw.speed / 2;
        }
        total -=
            lift / 2 * (network.rules().keep_direction ? std::abs(loose_before) : loose_before % 2);
    }
    std::vector<End> ends = network.loose_ends();
    std::erase_if(ends, [&](End end) { return !(loss[groups.root(junctions.of(end))] > 0); });
    return ends;
}

}  // namespace

bool restore_doubles(Network& network, const Junctions& junctions) {
    const std::vector<End> ends = ends_that_lose(network, junctions);
    return !ends.empty() &&
           Retracer(network, junctions, true, std::numeric_limits<double>::infinity()).join(ends);
}

bool retrace(Network& network, const Junctions& junctions, double longest) {
    return Retracer(network, junctions, false, longest).join(network.loose_ends());
}

void cut_at_branches(Network& network) {
    constexpr double flatness = 0.1;
    constexpr int most_ends = 1000;  // Near one chord.
    const Pieces& pieces = network.pieces();
    const double reach = network.rules().same_point;
    std::vector<Point> places;
    for (const End end : network.loose_ends()) places.push_back(pieces.position(end));
    PointTree tree(places);
    std::vector<Spot> spots;
    for (Index piece = 0; piece < pieces.size(); ++piece) {
        cancellation_point();
        if (pieces[piece].doubled) continue;
        const Segment segment = pieces.segment(piece);
        pieces.for_each_chord(piece, flatness, [&](const Chord& chord) {
            int seen = 0;
            tree.for_each_near(chord.line, flatness + reach, [&](Index found) {
                const Point place = places[found];
                const double t = closest_parameter(segment, place, chord.parameter_near(place));
                if (distance(place, point_at(segment, t)) < reach &&
                    distance(place, start(segment)) > reach &&
                    distance(place, finish(segment)) > reach) {
                    spots.push_back({piece, t});
                    tree.remove(found);
                }
                return ++seen < most_ends;
            });
        });
    }
    network.cut(spots);
}

}  // namespace plotline::route
