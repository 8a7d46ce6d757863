// Looks for drawn lines that opaque paint covers in a viewer. What it finds is certain. Its work
// is bounded, so in a very large drawing it may miss them.
#pragma once

#include <map>

#include "host/toolpath/ink/selection.hpp"

namespace plotline::ink {

class CoverCheck {
public:
    /// The contours of a shape must stay in the drawing until all that lies beneath it is done.
    CoverCheck(const Drawing& drawing, const Selection& selection, Areas& areas);

    /// Takes the lines of the shape with this index.
    void look_at(std::span<const Path> lines, std::size_t shape);

    [[nodiscard]] bool found() const { return covered_points_ >= enough_points; }

private:
    /// Fewer may be no more than a line's end, tucked under its neighbour.
    static constexpr int enough_points = 3;

    [[nodiscard]] bool is_done() const { return found() || work_left_ <= 0; }

    /// True if `test` holds for a shape that may cover `box` from above `shape`.
    template <typename Test>
    [[nodiscard]] bool any_cover(const Box& box, std::size_t shape, const Test& test);
    [[nodiscard]] bool covers(Index cover, Point point);
    [[nodiscard]] const std::vector<std::vector<Point>>& polylines_of(Index cover);

    const Drawing& drawing_;
    const Selection& selection_;
    Areas& areas_;
    BoxTree covers_;
    std::map<Index, std::vector<std::vector<Point>>> polylines_;  ///< Made when first needed.
    long work_left_ = 10'000'000;                                 ///< In visits to an edge.
    int covered_points_ = 0;
};

}  // namespace plotline::ink
