#include "host/toolpath/ink/region.hpp"

#include <algorithm>

#include "common/base/cancellation.hpp"

namespace plotline::ink {
namespace {

/// Where a curve really crosses the line of `edge`, given that its chord from `low` to `high` does.
double refined_crossing(const Segment& curve, const Line& edge, double low, double high) {
    const auto is_left = [&](double t) {
        return cross(edge.to - edge.from, point_at(curve, t) - edge.from) > 0;
    };
    const bool starts_left = is_left(low);
    constexpr int halvings = 24;
    for (int i = 0; i < halvings; ++i) {
        const double middle = (low + high) / 2;
        (is_left(middle) == starts_left ? low : high) = middle;
    }
    return (low + high) / 2;
}

}  // namespace

BoxTree tree_of(const std::vector<Line>& edges) {
    std::vector<BoxTree::Item> items;
    items.reserve(edges.size());
    for (const Line& edge : edges) {
        items.push_back({bounds(edge), static_cast<Index>(items.size())});
    }
    return BoxTree(std::move(items));
}

std::optional<double> intersection(const Line& line, const Line& edge) {
    const Point along = line.to - line.from;
    const Point side = edge.to - edge.from;
    const double turn = cross(along, side);
    if (turn == 0) return std::nullopt;
    const double t = cross(edge.from - line.from, side) / turn;
    const double u = cross(edge.from - line.from, along) / turn;
    if (t < 0 || t > 1 || u < 0 || u > 1) return std::nullopt;
    return t;
}

Region::Region(Polygons polygons, double precision)
    : polygons_(std::move(polygons)),
      precision_(precision),
      slack_(1.5 * precision),
      edges_(edges_of(polygons_)),
      tree_(tree_of(edges_)) {}

Region::Side Region::side_of(Point point) const {
    // Counts the edges that a ray to the right crosses.
    bool inside = false;
    bool on_edge = false;
    const Box ray = Box{point, {box().max.x, point.y}}.grown(slack_);
    if (!box().grown(slack_).contains(point)) return Side::outside;
    tree_.search([&](const Box& box) { return !on_edge && box.touches(ray); },
                 [&](Index index) {
                     const Line& edge = edges_[index];
                     on_edge = distance(point, edge) <= slack_;
                     const bool rises = edge.to.y > point.y;
                     if (rises != (edge.from.y > point.y) &&
                         rises == (cross(edge.to - edge.from, point - edge.from) > 0)) {
                         inside = !inside;
                     }
                 });
    return on_edge ? Side::edge : inside ? Side::inside : Side::outside;
}

Region::Side Region::side_of(const Box& box) const {
    bool touched = false;
    const Box around = box.grown(slack_);
    tree_.search([&](const Box& other) { return !touched && other.touches(around); },
                 [&](Index index) {
                     const Line& edge = edges_[index];
                     touched = straddles(around, edge, perpendicular(edge.to - edge.from), 0);
                 });
    return touched ? Side::edge : side_of(box.min);
}

/// In order, from 0 to 1: between two of them the segment does not change sides.
std::vector<double> Region::crossings(const Segment& segment) const {
    std::vector<double> cuts{0, 1};
    const bool straight = std::holds_alternative<Line>(segment);
    const int chords = chord_count(segment, precision_);
    Line chord{{}, start(segment)};
    for (int i = 0; i < chords; ++i) {
        const double first = 1.0 * i / chords;
        const double last = (i + 1.0) / chords;
        chord = {chord.to, point_at(segment, last)};
        if (chord.from == chord.to) continue;
        for_edges_near(chord, 2 * slack_, [&](Index index) {
            const Line& edge = edges_[index];
            if (const std::optional<double> t = intersection(chord, edge)) {
                cuts.push_back(straight ? *t : refined_crossing(segment, edge, first, last));
            }
            // A line that runs along an edge leaves it at a corner, without crossing anything.
            if (distance(edge.from, chord) <= 2 * slack_) {
                cuts.push_back(std::lerp(first, last, closest_share(chord, edge.from)));
            }
        });
    }
    std::ranges::sort(cuts);
    cuts.erase(std::unique(cuts.begin(), cuts.end()), cuts.end());
    return cuts;
}

Region::Side Region::side_of(const Segment& segment, double first, double last) const {
    // One point may just touch an edge that the rest is well away from.
    for (const double share : {0.5, 0.17, 0.89}) {
        const Side side = side_of(point_at(segment, std::lerp(first, last, share)));
        if (side != Side::edge) return side;
    }
    return Side::edge;
}

/// Returns false, and adds nothing to `kept`, if all of the path stays.
bool Region::cut(const Path& path, Side unwanted, std::vector<Path>& kept) const {
    std::vector<Path> pieces;
    bool drawing = false;
    bool lost = false;
    for (const Segment& segment : path.segments) {
        cancellation_point();
        const std::vector<double> cuts = crossings(segment);
        for (std::size_t first = 0, last = 0; first + 1 < cuts.size(); first = last + 1) {
            last = first;
            while (last + 1 < cuts.size() &&
                   side_of(segment, cuts[last], cuts[last + 1]) != unwanted) {
                ++last;
            }
            if (last > first) {
                if (!drawing) pieces.emplace_back();
                pieces.back().segments.push_back(slice(segment, cuts[first], cuts[last]));
            }
            drawing = last + 1 == cuts.size();
            lost = lost || !drawing;
        }
    }
    if (!lost) return false;
    if (pieces.size() > 1 && is_loop(path) && finish(pieces.back()) == start(pieces.front())) {
        std::vector<Segment>& tail = pieces.back().segments;
        tail.insert(tail.end(), pieces.front().segments.begin(), pieces.front().segments.end());
        pieces.erase(pieces.begin());
    }
    // What only grazed an edge would plot as a stray dot.
    for (Path& piece : pieces) {
        if (norm(bounds(piece).size()) > 4 * slack_) kept.push_back(std::move(piece));
    }
    return true;
}

bool Region::remove(Side side, std::vector<Path>& paths) const {
    std::vector<Path> kept;
    bool lost = false;
    for (Path& path : paths) {
        const Side whole = side_of(bounds(path));
        if (whole == Side::edge ? cut(path, side, kept) : whole == side) {
            lost = true;
        } else {
            kept.push_back(std::move(path));
        }
    }
    paths = std::move(kept);
    return lost;
}

}  // namespace plotline::ink
