// An area, indexed so that paths can be cut against it.
#pragma once

#include <optional>

#include "host/toolpath/ink/box_tree.hpp"
#include "host/toolpath/ink/polygons.hpp"

namespace plotline::ink {

class Region {
public:
    enum class Side { inside, edge, outside };

    /// `precision` is how closely the polygons follow the curves that they stand for. What lies
    /// about that near to an edge is on it.
    Region(Polygons polygons, double precision);

    [[nodiscard]] const Polygons& polygons() const { return polygons_; }
    [[nodiscard]] const Box& box() const { return tree_.box(); }

    /// In the order of the rings, each with the inside on its left.
    [[nodiscard]] const std::vector<Line>& edges() const { return edges_; }

    [[nodiscard]] Side side_of(Point point) const;

    /// Which side all of `box` is on, or Side::edge if an edge may pass through it.
    [[nodiscard]] Side side_of(const Box& box) const;

    /// Removes what lies inside, or outside, or along an edge. Curves stay curves.
    /// Returns true if anything went.
    bool remove(Side side, std::vector<Path>& paths) const;

    /// Calls `visit` with the index of each edge that may come within `reach` of `line`.
    template <typename Visit>
    void for_edges_near(const Line& line, double reach, const Visit& visit) const {
        const Box around = bounds(line).grown(reach);
        const Point across = unit(perpendicular(line.to - line.from));
        tree_.search(
            [&](const Box& box) {
                return box.touches(around) && straddles(box, line, across, reach);
            },
            visit);
    }

private:
    /// True if the endless line comes within `reach` of the box, in lengths of its normal `across`.
    [[nodiscard]] static bool straddles(const Box& box, const Line& line, Point across,
                                        double reach) {
        const double spread = std::abs(across.x) * box.width() + std::abs(across.y) * box.height();
        return std::abs(dot(box.centre() - line.from, across)) <= spread / 2 + reach;
    }

    [[nodiscard]] std::vector<double> crossings(const Segment& segment) const;
    [[nodiscard]] Side side_of(const Segment& segment, double first, double last) const;
    bool cut(const Path& path, Side unwanted, std::vector<Path>& kept) const;

    Polygons polygons_;
    double precision_;
    double slack_;
    std::vector<Line> edges_;
    BoxTree tree_;
};

/// Each edge's id is its index.
[[nodiscard]] BoxTree tree_of(const std::vector<Line>& edges);

/// How far along `line`, from 0 to 1, it meets `edge`.
[[nodiscard]] std::optional<double> intersection(const Line& line, const Line& edge);

}  // namespace plotline::ink
