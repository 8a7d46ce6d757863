// Finds the points nearest to a place, however they cluster or coincide.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "common/geometry/point.hpp"

namespace plotline::route {

/// Strokes, ends and vertices are counted in 32 bits, which halves the tables that hold them.
using Index = std::uint32_t;
inline constexpr Index none = ~Index{0};

/// A k-d tree from which points can be removed. Single precision is ample for choosing neighbours.
class PointTree {
public:
    struct Found {
        float squared_distance = 0;
        Index point = none;
    };

    explicit PointTree(std::span<const Point> points);

    /// Fills `found`, nearest first, with points no further than `reach`. Returns the filled part.
    std::span<Found> nearest(Point place, std::span<Found> found,
                             double reach = std::numeric_limits<double>::infinity()) const;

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

    void build(Index node, Index first, Index last);
    void visit(Search& search, Index node, Index first, Index last, float dx, float dy) const;

    std::vector<Entry> entries_;  ///< A node holds a range of these, and its children the halves.
    std::vector<Node> nodes_;     ///< The root is 1; the children of n are 2n and 2n + 1.
    std::vector<Index> entry_of_;
};

}  // namespace plotline::route
