// Finds the points nearest to a place, however they cluster or coincide.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "common/geometry/segment.hpp"
#include "host/toolpath/route/index.hpp"

namespace plotline::route {

/// A k-d tree from which points can be removed. Single precision is ample for choosing neighbours.
class PointTree {
public:
    static constexpr std::size_t most_found = 8;

    explicit PointTree(std::span<const Point> points);

    /// Fills `found`, nearest first, with points no further than `reach`. Returns the filled part.
    std::span<Index> nearest(Point place, std::span<Index> found,
                             double reach = std::numeric_limits<double>::infinity()) const;

    /// Calls `visit` with the points within `reach` of the line, until it returns false.
    /// It may remove points.
    void for_each_near(const Line& line, double reach,
                       const std::function<bool(Index)>& visit) const;

    /// Ranks the points so that neighbours mostly follow each other, which suits the cache.
    [[nodiscard]] Index point_at_rank(std::size_t rank) const { return entries_[rank].point; }

    void remove(Index point);

private:
    struct Entry {
        float x, y;
        Index point;
    };
    struct Node {
        float split = 0;
        Index remaining : 31 = 0;
        Index along_y : 1 = 0;
    };
    struct Search;
    struct Corridor;

    void build(Index node, Index first, Index last);
    void visit(Search& search, Index node, Index first, Index last, float dx, float dy) const;
    bool visit(const Corridor& corridor, Index node, Index first, Index last, Line part) const;

    std::vector<Entry> entries_;  ///< A node holds a range of these, and its children the halves.
    std::vector<Node> nodes_;     ///< The root is 1; the children of n are 2n and 2n + 1.
    std::vector<Index> entry_of_;
};

}  // namespace plotline::route
