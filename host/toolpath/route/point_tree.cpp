#include "host/toolpath/route/point_tree.hpp"

#include <array>
#include <bit>

#include "common/base/cancellation.hpp"

namespace plotline::route {
namespace {

constexpr Index leaf_size = 16;
constexpr float removed = std::numeric_limits<float>::infinity();
constexpr std::uint64_t nothing_found = ~std::uint64_t{0};

/// As std::nth_element, but quicker, because its partitions do not branch.
template <typename Entry>
void select_nth(Entry* first, Entry* nth, Entry* last, float Entry::*axis) {
    constexpr int most_rounds = 24;
    for (int round = 0; round < most_rounds && last - first > 3; ++round) {
        const auto [low, high] = std::minmax(first->*axis, (last - 1)->*axis);
        const float pivot = std::clamp(first[(last - first) / 2].*axis, low, high);
        const auto gather = [&](float below) {
            Entry* split = first;
            for (Entry* at = first; at != last; ++at) {
                const bool goes_first = at->*axis < below;
                std::swap(*at, *split);
                split += goes_first ? 1 : 0;
            }
            return split;
        };
        Entry* split = gather(pivot);
        if (split == first) {  // The pivot is the least: take off all that equal it.
            split = gather(std::nextafter(pivot, removed));
            if (nth < split) return;
        }
        (nth < split ? last : first) = split;
    }
    std::nth_element(first, nth, last,
                     [&](const Entry& a, const Entry& b) { return a.*axis < b.*axis; });
}

}  // namespace

/// Which point is nearer cannot be predicted, so the inner loops do without branches.
struct PointTree::Search {
    float x, y;
    float limit;  ///< Squared: only what is nearer can still be among the nearest.
    std::size_t wanted;

    /// Squared distances in the high halves, whose bits sort as the numbers do; points in the low.
    std::array<std::uint64_t, most_found> best;

    void scan(std::span<const Entry> leaf) {
        std::array<std::uint64_t, leaf_size + 1> near;
        std::size_t count = 0;
        for (const Entry& entry : leaf) {
            const float squared = (entry.x - x) * (entry.x - x) + (entry.y - y) * (entry.y - y);
            near[count] = std::uint64_t{std::bit_cast<std::uint32_t>(squared)} << 32U | entry.point;
            count += squared < limit ? 1 : 0;
        }
        for (std::uint64_t offer : std::span(near).first(count)) {
            for (std::uint64_t& kept : std::span(best).first(wanted)) {
                const std::uint64_t nearer = kept < offer ? kept : offer;
                offer ^= kept ^ nearer;
                kept = nearer;
            }
        }
        if (best[wanted - 1] == nothing_found) return;
        limit = std::bit_cast<float>(static_cast<std::uint32_t>(best[wanted - 1] >> 32U));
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
    cancellation_point();
    nodes_[node].remaining = (last - first) & 0x7fff'ffffU;
    if (last - first <= leaf_size) return;
    Box box;
    const Index stride = (last - first) / leaf_size;
    for (Index i = first; i < last; i += stride) box.add(Point{entries_[i].x, entries_[i].y});
    const bool along_y = box.height() > box.width();
    const auto axis = along_y ? &Entry::y : &Entry::x;
    const Index middle = (first + last) / 2;
    select_nth(&entries_[first], &entries_[middle], entries_.data() + last, axis);
    nodes_[node].split = entries_[middle].*axis;
    nodes_[node].along_y = along_y;
    build(2 * node, first, middle);
    build(2 * node + 1, middle, last);
}

std::span<Index> PointTree::nearest(Point place, std::span<Index> found, double reach) const {
    cancellation_point();
    Search search{static_cast<float>(place.x), static_cast<float>(place.y),
                  static_cast<float>(reach * reach), std::min(found.size(), most_found)};
    search.best.fill(nothing_found);
    visit(search, 1, 0, count_of(entries_), 0, 0);
    std::size_t count = 0;
    for (; count < search.wanted && search.best[count] != nothing_found; ++count) {
        found[count] = static_cast<Index>(search.best[count]);
    }
    return found.first(count);
}

void PointTree::visit(Search& search, Index node, Index first, Index last, float dx,
                      float dy) const {
    const Node& here = nodes_[node];
    if (here.remaining == 0) return;
    if (last - first <= leaf_size) {
        return search.scan(std::span(entries_).subspan(first, last - first));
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
        const Box box = bounds(part).grown(corridor.reach);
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
