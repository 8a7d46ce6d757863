#include "host/toolpath/route/cuts.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

#include "common/base/cancellation.hpp"
#include "host/toolpath/ink/box_tree.hpp"
#include "host/toolpath/route/joining.hpp"

namespace plotline::route {
namespace {

/// Judged by samples, for loops whose bounds are already known to agree.
bool retraces(const Path& loop, const Path& other, double slack) {
    constexpr std::size_t most_samples = 64;
    if (loop == other) return true;
    if (std::abs(length(loop) - length(other)) > 4 * slack) return false;
    const std::vector<Point> points = flatten(loop, slack / 2);
    const std::vector<Point> line = flatten(other, slack / 2);
    for (std::size_t i = 1; i < points.size(); i += 1 + points.size() / most_samples) {
        const Point sample = lerp(points[i - 1], points[i], 0.5);
        const auto passes = [&](Point from, Point to) {
            return distance(sample, Line{from, to}) <= 2 * slack;
        };
        if (std::ranges::adjacent_find(line, passes) == line.end()) return false;
    }
    return true;
}

double drop_repeated_loops(std::vector<Path>& loops, double slack) {
    std::vector<ink::BoxTree::Item> corners;
    std::vector<Box> boxes;
    for (const Path& loop : loops) {
        const Box box = boxes.emplace_back(bounds(loop));
        corners.push_back({{box.min, box.min}, count_of(corners)});
    }
    const ink::BoxTree tree(std::move(corners));
    std::vector<bool> repeated(loops.size());
    double saved = 0;
    std::vector<Path> kept;
    for (Index i = 0; i < loops.size(); ++i) {
        if (repeated[i]) continue;
        cancellation_point();
        const Box near = Box{boxes[i].min, boxes[i].min}.grown(slack);
        tree.search([&](const Box& box) { return box.touches(near); },
                    [&](Index k) {
                        if (k > i && !repeated[k] && distance(boxes[k].max, boxes[i].max) < slack &&
                            retraces(loops[k], loops[i], slack)) {
                            repeated[k] = true;
                            saved += length(loops[k]);
                        }
                    });
        kept.push_back(std::move(loops[i]));
    }
    loops = std::move(kept);
    return saved;
}

/// Simplified, each by itself.
std::vector<Path> whole_loops(std::vector<Path> loops, const Rules& rules) {
    Network network(Pieces(std::move(loops), rules.same_point), rules);
    Index first = 0;
    for (Index piece = 0; piece < network.pieces().size(); ++piece) {
        const Index next =
            network.pieces()[piece].closes_loop ? std::exchange(first, piece + 1) : piece + 1;
        network.link(finish_of(piece), start_of(next));
    }
    return strokes_of(network);
}

double join_open_cuts(std::vector<Path>& cuts, const Rules& rules, bool keep_overlaps) {
    Pieces pieces(std::move(cuts), rules.same_point);
    if (!keep_overlaps) {
        mark_doubled_lines(pieces, rules);
        mark_doubled_curves(pieces, rules);
    }
    Network network(std::move(pieces), rules);
    link_at_junctions(network, Junctions(network));
    close_gaps(network);
    cuts = strokes_of(network);
    return network.pieces().doubled_length();
}

}  // namespace

Rules for_knife(Rules rules) {
    constexpr double share = 0.25;
    rules.gap = std::min(rules.gap, rules.tolerance);
    rules.tolerance *= share;
    rules.same_line *= share;
    rules.same_point *= share;
    return rules;
}

double join_cuts(std::vector<Path>& cuts, const Rules& rules, bool keep_overlaps) {
    std::vector<Path> loops;
    std::vector<Path> open;
    for (Path& cut : cuts) (is_loop(cut) ? loops : open).push_back(std::move(cut));
    double saved = open.empty() ? 0 : join_open_cuts(open, rules, keep_overlaps);
    cuts = std::move(open);
    if (loops.empty()) return saved;
    if (!keep_overlaps) saved += drop_repeated_loops(loops, rules.same_line);
    std::ranges::move(whole_loops(std::move(loops), rules), std::back_inserter(cuts));
    return saved;
}

}  // namespace plotline::route
