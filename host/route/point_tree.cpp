#include "host/route/point_tree.hpp"

#include <bit>

namespace plotline::route {
namespace {

constexpr Index leaf_size = 16;
constexpr float removed = std::numeric_limits<float>::infinity();

}  // namespace

struct PointTree::Search {
    float x, y;
    float limit;  ///< Squared: only what is nearer can still be among the nearest.
    std::span<Found> found;
    std::size_t count = 0;

    void offer(float squared, Index point) {
        std::size_t at = count < found.size() ? count++ : count - 1;
        for (; at > 0 && found[at - 1].squared_distance > squared; --at) found[at] = found[at - 1];
        found[at] = {squared, point};
        if (count == found.size()) limit = found.back().squared_distance;
    }
};

struct PointTree::Corridor {
    Line line;
    double reach;
    const std::function<bool(Index)>& visit;
};

PointTree::PointTree(std::span<const Point> points)
    : nodes_(2 * std::bit_ceil(points.size() / leaf_size + 1)), entry_of_(points.size()) {
    entries_.reserve(points.size());
    for (const Point point : points) {
        entries_.push_back(
            {static_cast<float>(point.x), static_cast<float>(point.y), count_of(entries_)});
    }
    build(1, 0, count_of(points));
    for (Index i = 0; i < entries_.size(); ++i) entry_of_[entries_[i].point] = i;
}

void PointTree::build(Index node, Index first, Index last) {
    nodes_[node].remaining = (last - first) & 0x7fff'ffffU;
    if (last - first <= leaf_size) return;
    Box box;
    const Index stride = (last - first) / leaf_size;
    for (Index i = first; i < last; i += stride) box.add(Point{entries_[i].x, entries_[i].y});
    const bool along_y = box.height() > box.width();
    const auto axis = along_y ? &Entry::y : &Entry::x;
    const Index middle = (first + last) / 2;
    std::nth_element(entries_.begin() + first, entries_.begin() + middle, entries_.begin() + last,
                     [axis](const Entry& a, const Entry& b) { return a.*axis < b.*axis; });
    nodes_[node].split = entries_[middle].*axis;
    nodes_[node].along_y = along_y;
    build(2 * node, first, middle);
    build(2 * node + 1, middle, last);
}

std::span<PointTree::Found> PointTree::nearest(Point place, std::span<Found> found,
                                               double reach) const {
    Search search{static_cast<float>(place.x), static_cast<float>(place.y),
                  static_cast<float>(reach * reach), found};
    visit(search, 1, 0, count_of(entries_), 0, 0);
    return found.first(search.count);
}

void PointTree::visit(Search& search, Index node, Index first, Index last, float dx,
                      float dy) const {
    const Node& here = nodes_[node];
    if (here.remaining == 0) return;
    if (last - first <= leaf_size) {
        for (Index i = first; i < last; ++i) {
            const float x = entries_[i].x - search.x;
            const float y = entries_[i].y - search.y;
            if (x * x + y * y < search.limit) search.offer(x * x + y * y, entries_[i].point);
        }
        return;
    }
    const Index middle = (first + last) / 2;
    const float past = (here.along_y ? search.y : search.x) - here.split;
    const bool low = past < 0;
    visit(search, 2 * node + (low ? 0 : 1), low ? first : middle, low ? middle : last, dx, dy);
    (here.along_y ? dy : dx) = past;
    if (dx * dx + dy * dy >= search.limit) return;
    visit(search, 2 * node + (low ? 1 : 0), low ? middle : first, low ? last : middle, dx, dy);
}

void PointTree::for_each_near(const Line& line, double reach,
                              const std::function<bool(Index)>& visit) const {
    this->visit(Corridor{line, reach, visit}, 1, 0, count_of(entries_), line);
}

/// `part` is as much of the line as comes within reach of the node.
bool PointTree::visit(const Corridor& corridor, Index node, Index first, Index last,
                      Line part) const {
    const Node& here = nodes_[node];
    if (here.remaining == 0) return true;
    if (last - first <= leaf_size) {
        Box box{part.from, part.from};
        box.add(part.to);
        box = box.grown(corridor.reach);
        return std::all_of(
            entries_.begin() + first, entries_.begin() + last, [&](const Entry& entry) {
                const Point point{entry.x, entry.y};
                return !box.contains(point) || distance(point, corridor.line) > corridor.reach ||
                       corridor.visit(entry.point);
            });
    }
    const auto axis = here.along_y ? &Point::y : &Point::x;
    if (part.from.*axis > part.to.*axis) std::swap(part.from, part.to);
    const double low = part.from.*axis;
    const double high = part.to.*axis;
    const auto at = [&](double level) {
        return lerp(part.from, part.to, (level - low) / (high - low));
    };
    const double top = here.split + corridor.reach;
    const double bottom = here.split - corridor.reach;
    const Index middle = (first + last) / 2;
    return (low > top || visit(corridor, 2 * node, first, middle,
                               {part.from, high > top ? at(top) : part.to})) &&
           (high < bottom || visit(corridor, 2 * node + 1, middle, last,
                                   {low < bottom ? at(bottom) : part.from, part.to}));
}

std::vector<Index> PointTree::in_local_order() const {
    std::vector<Index> points;
    points.reserve(entries_.size());
    for (const Entry& entry : entries_) points.push_back(entry.point);
    return points;
}

void PointTree::remove(Index point) {
    const Index entry = entry_of_[point];
    if (entries_[entry].x == removed) return;
    entries_[entry].x = removed;
    Index first = 0;
    Index last = count_of(entries_);
    for (Index node = 1;;) {
        --nodes_[node].remaining;
        if (last - first <= leaf_size) return;
        const Index middle = (first + last) / 2;
        node = 2 * node + (entry < middle ? 0 : 1);
        (entry < middle ? last : first) = middle;
    }
}

}  // namespace plotline::route
