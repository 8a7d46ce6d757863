// Lines can overlap only if they share a direction, and a narrow strip that runs that way. So they
// are sorted into directions and strips, and each strip is swept from end to end.
#include <numbers>

#include "common/base/cancellation.hpp"
#include "host/toolpath/route/disjoint_sets.hpp"
#include "host/toolpath/route/joining.hpp"

namespace plotline::route {
namespace {

constexpr int direction_count = 128;
constexpr double direction_step = std::numbers::pi / direction_count;
constexpr std::size_t most_side_by_side = 64;  // Bounds the work where a strip is crowded.

/// The lines of each direction. One whose direction is in doubt is listed under two.
std::vector<std::vector<Index>> by_direction(const Pieces& pieces, double same_line) {
    std::vector<std::vector<Index>> directions(direction_count);
    for (Index i = 0; i < pieces.size(); ++i) {
        cancellation_point();
        if (!pieces[i].is_line() || pieces[i].is_dot()) continue;
        const Point along = pieces[i].to - pieces[i].from;
        const double place =
            std::atan2(along.y, along.x) / direction_step + 2 * direction_count + 0.5;
        const double doubt = std::min(same_line / norm(along) / direction_step, 0.45);
        for (auto at = static_cast<int>(place - doubt); at <= static_cast<int>(place + doubt);
             ++at) {
            directions[at % direction_count].push_back(i);
        }
    }
    return directions;
}

class LineMerger {
public:
    LineMerger(Pieces& pieces, const Rules& rules)
        : pieces_(pieces), rules_(rules), merged_(pieces.size()) {}

    void merge_along(Point axis, const std::vector<Index>& lines) {
        sort_into_strips(axis, lines);
        for (std::size_t i = 0; i < extents_.size(); ++i) {
            if (i == 0 || extents_[i].strip != extents_[i - 1].strip) open_.clear();
            sweep_past(extents_[i]);
        }
    }

private:
    /// A line's box, along the axis and across it, in one of the strips that it touches.
    struct Extent {
        std::int64_t strip;
        float first, last, low, high;
        Index line;
    };

    void sort_into_strips(Point axis, const std::vector<Index>& lines) {
        extents_.clear();
        const double margin = rules_.same_line / 2;
        double breadth = 0;
        for (const Index line : lines) {
            const Piece& piece = pieces_[line];
            Box box;
            for (const Point end : {piece.from, piece.to}) {
                box.add(Point{dot(axis, end), cross(axis, end)});
            }
            box = box.grown(margin);
            breadth += box.height();
            extents_.push_back({0, static_cast<float>(box.min.x), static_cast<float>(box.max.x),
                                static_cast<float>(box.min.y), static_cast<float>(box.max.y),
                                line});
        }
        constexpr double narrowest_strip = 0.01;
        const double width = std::max(narrowest_strip, 4 * breadth / count_of(lines));
        for (std::size_t i = 0; i < lines.size(); ++i) {
            cancellation_point();
            Extent extent = extents_[i];
            extents_[i].strip = extent.strip =
                static_cast<std::int64_t>(std::floor(extent.low / width));
            const auto last_strip = static_cast<std::int64_t>(std::floor(extent.high / width));
            while (++extent.strip <= last_strip) extents_.push_back(extent);
        }
        std::sort(extents_.begin(), extents_.end(), [](const Extent& a, const Extent& b) {
            if (a.strip != b.strip) return a.strip < b.strip;
            return a.first != b.first ? a.first < b.first : a.line < b.line;
        });
    }

    void sweep_past(Extent extent) {
        std::erase_if(open_, [&](Extent& other) {
            if (other.last < extent.first) return true;
            if (other.high < extent.low || other.low > extent.high) return false;
            if (!merge(merged_.root(other.line), merged_.root(extent.line))) return false;
            extent.last = std::max(extent.last, other.last);
            extent.low = std::min(extent.low, other.low);
            extent.high = std::max(extent.high, other.high);
            return true;
        });
        if (open_.size() == most_side_by_side) open_.erase(open_.begin());
        open_.push_back(extent);
    }

    /// True if the two are one line now.
    bool merge(Index kept, Index other) {
        if (kept == other) return true;
        if (pieces_.length(kept) < pieces_.length(other)) std::swap(kept, other);
        Piece& longer = pieces_[kept];
        Piece& shorter = pieces_[other];
        const Point axis = unit(longer.to - longer.from);
        const auto along = [&](Point point) { return dot(point - longer.from, axis); };
        const bool opposed = along(shorter.to) < along(shorter.from);

        // The overlap starts as the shorter line, and trades ends with the union where it sticks
        // out.
        Line whole{longer.from, longer.to};
        Line overlap = opposed ? Line{shorter.to, shorter.from} : Line{shorter.from, shorter.to};
        if (along(overlap.from) < -rules_.same_point) std::swap(overlap.from, whole.from);
        if (along(overlap.to) > along(whole.to) + rules_.same_point) {
            std::swap(overlap.to, whole.to);
        }
        const double shared = along(overlap.to) - along(overlap.from);
        if (shared <= std::min(rules_.same_line, pieces_.length(other) / 2)) return false;
        if (opposed && rules_.keep_direction && whole != Line{longer.from, longer.to}) return false;

        const auto error_of = [&](const Piece& piece) {
            return piece.error + std::max(distance(piece.from, whole), distance(piece.to, whole));
        };
        const double error = std::max(error_of(longer), error_of(shorter));
        if (error > rules_.same_line) return false;
        pieces_.reshape(kept, whole);
        pieces_.reshape(other, opposed ? reversed(overlap) : overlap);
        longer.error = shorter.error = static_cast<float>(error);
        shorter.doubled = true;
        merged_.unite(kept, other);
        return true;
    }

    Pieces& pieces_;
    const Rules& rules_;
    DisjointSets merged_;
    std::vector<Extent> extents_;
    std::vector<Extent> open_;  ///< Those that the sweep is still passing.
};

}  // namespace

void mark_doubled_lines(Pieces& pieces, const Rules& rules) {
    const auto directions = by_direction(pieces, rules.same_line);
    LineMerger merger(pieces, rules);
    for (int i = 0; i < direction_count; ++i) {
        cancellation_point();
        if (directions[i].size() < 2) continue;
        merger.merge_along({std::cos(i * direction_step), std::sin(i * direction_step)},
                           directions[i]);
    }
}

}  // namespace plotline::route
